package org.wispsleep.llrp;

import static org.wispsleep.llrp.LtkXml.children;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdom.Element;
import org.jdom.Namespace;
import org.llrp.ltk.exceptions.InvalidLLRPMessageException;
import org.llrp.ltk.generated.enumerations.AISpecStopTriggerType;
import org.llrp.ltk.generated.enumerations.ROReportTriggerType;
import org.llrp.ltk.generated.enumerations.ROSpecState;
import org.llrp.ltk.generated.enumerations.ROSpecStopTriggerType;
import org.llrp.ltk.generated.parameters.AISpec;
import org.llrp.ltk.generated.parameters.ROSpec;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;

/** A user's ROSpec in LTK-XML, alone or inside a message such as ADD_ROSPEC. */
final class RospecFile {
  private static final Namespace LLRP =
      Namespace.getNamespace("http://www.llrp.org/ltk/schema/core/encoding/xml/1.0");

  private final Path file;
  private final Element rospec;

  private RospecFile(Path file, Element rospec) {
    this.file = file;
    this.rospec = rospec;
  }

  /** Loads a file and proves that it can be sent. */
  static RospecFile load(Path file) {
    Element root;
    try {
      root = LtkXml.read(file);
    } catch (NoSuchFileException e) {
      throw UserException.invalid(
          "the rospec file " + file + " does not exist; correct rospec in the settings", e);
    } catch (IOException e) {
      throw unusable(file, Causes.describe(e));
    }
    List<Element> specs =
        root.getName().equals("ROSpec")
            ? List.of(root)
            : children(root).stream().filter(child -> child.getName().equals("ROSpec")).toList();
    if (specs.size() != 1) {
      throw unusable(file, "it holds " + specs.size() + " <ROSpec> elements, and must hold one");
    }
    var loaded = new RospecFile(file, specs.get(0));
    ROSpec spec = loaded.spec(subtype -> true);
    if (spec.getROSpecID().toLong() == 0) {
      throw unusable(file, "<ROSpecID> must not be 0");
    }
    if (spec.getROReportSpec() != null
        && spec.getROReportSpec().getROReportTrigger().intValue() == ROReportTriggerType.None) {
      throw unusable(file, "its <ROReportTrigger> is None, so no read would be reported");
    }
    loaded.checkRanges(spec);
    if (waitsForAnEndThatNeverComes(spec)) {
      throw unusable(file, "its <N> is 0 and it has no stop trigger, so no read would be reported");
    }
    return loaded;
  }

  /** The ROSpec, with those Impinj parameters whose subtype passes the test. */
  ROSpec spec(IntPredicate impinj) {
    try {
      var spec = new ROSpec(translate(rospec, impinj));
      // A ROSpec saved from a running reader says Active, but can only be added as Disabled.
      spec.setCurrentState(new ROSpecState(ROSpecState.Disabled));
      Requests.add(spec).encodeBinary();
      return spec;
    } catch (InvalidLLRPMessageException | RuntimeException e) {
      throw unusable(
          file,
          String.valueOf(e.getMessage())
              .strip()
              .replaceFirst("^For input string: (\".*\")$", "$1 is not a whole decimal number"));
    }
  }

  /** With N at 0, reads are reported only when the ROSpec or one of its inventories ends. */
  private static boolean waitsForAnEndThatNeverComes(ROSpec spec) {
    return spec.getROReportSpec() != null
        && spec.getROReportSpec().getN().intValue() == 0
        && spec.getROBoundarySpec().getROSpecStopTrigger().getROSpecStopTriggerType().intValue()
            == ROSpecStopTriggerType.Null
        && spec.getSpecParameterList().stream()
            .allMatch(
                part ->
                    part instanceof AISpec inventory
                        && inventory.getAISpecStopTrigger().getAISpecStopTriggerType().intValue()
                            == AISpecStopTriggerType.Null);
  }

  /** ltkjava wraps a number that is too large for its field, so it does not survive encoding. */
  private void checkRanges(ROSpec spec) {
    var encoded = (Element) new ROSpec(spec.encodeBinary()).encodeXML("ROSpec", LLRP);
    Set<String> kept = numbers(encoded).collect(Collectors.toSet());
    Optional<String> lost =
        numbers(translate(rospec, subtype -> false))
            .filter(number -> !kept.contains(number))
            .findFirst();
    if (lost.isPresent()) {
      throw unusable(file, lost.get() + " is out of range");
    }
  }

  private static Stream<String> numbers(Element element) {
    String name = element.getName();
    String text = element.getTextTrim();
    boolean hex = name.equals("Data") || name.equals("TagMask");
    return !hex && text.matches("-[1-9]\\d*|[1-9]\\d{2,11}")
        ? Stream.of("<" + name + "> " + text)
        : children(element).stream().flatMap(RospecFile::numbers);
  }

  /** Copies an element into what ltkjava takes: its own namespace, and Impinj's as Custom. */
  private static Element translate(Element element, IntPredicate impinj) {
    var copy = new Element(element.getName(), LLRP);
    if (children(element).isEmpty()) {
      copy.setText(LtkXml.value(element));
    }
    for (Element child : children(element)) {
      if (!child.getName().startsWith("Impinj")) {
        copy.addContent(translate(child, impinj));
        continue;
      }
      ImpinjXml.Parameter parameter = ImpinjXml.parse(child);
      if (impinj.test(parameter.subtype())) {
        copy.addContent(
            new Element("Custom", LLRP)
                .addContent(
                    new Element("VendorIdentifier", LLRP).setText(String.valueOf(Impinj.VENDOR)))
                .addContent(
                    new Element("ParameterSubtype", LLRP)
                        .setText(String.valueOf(parameter.subtype())))
                .addContent(new Element("Data", LLRP).setText(parameter.hex())));
      }
    }
    return copy;
  }

  private static UserException unusable(Path file, String reason) {
    return UserException.invalid(
        "the rospec file "
            + file
            + " cannot be used: "
            + reason
            + "; compare it with the LTK-XML files in reader-config/");
  }
}
