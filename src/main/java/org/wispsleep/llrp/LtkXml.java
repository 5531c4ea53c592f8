package org.wispsleep.llrp;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jdom.Element;
import org.jdom.JDOMException;
import org.jdom.input.SAXBuilder;
import org.llrp.ltk.generated.enumerations.AISpecStopTriggerType;
import org.llrp.ltk.generated.enumerations.AirProtocols;
import org.llrp.ltk.generated.enumerations.ROReportTriggerType;
import org.llrp.ltk.generated.enumerations.ROSpecStartTriggerType;
import org.llrp.ltk.generated.enumerations.ROSpecState;
import org.llrp.ltk.generated.enumerations.ROSpecStopTriggerType;
import org.llrp.ltk.types.LLRPEnumeration;

/** Reads LTK-XML as people save it, and checks the values that ltkjava would misread. */
final class LtkXml {
  private static final int MAX_BYTES = 1 << 20;
  private static final int MAX_DEPTH = 32;

  /** Of a wrong value in these, ltkjava says only "Name not allowed". */
  private static final Map<String, LLRPEnumeration> CHOICES =
      Map.of(
          "CurrentState", new ROSpecState(),
          "ROSpecStartTriggerType", new ROSpecStartTriggerType(),
          "ROSpecStopTriggerType", new ROSpecStopTriggerType(),
          "AISpecStopTriggerType", new AISpecStopTriggerType(),
          "ProtocolID", new AirProtocols(),
          "ROReportTrigger", new ROReportTriggerType());

  private LtkXml() {}

  /** The root element. What is wrong with the file's content is an IOException too. */
  static Element read(Path file) throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    }
    if (bytes.length > MAX_BYTES) {
      throw new IOException("it is larger than 1 MiB");
    }
    // The declaration is dropped, since a file saved again often names an encoding that it lacks.
    String text =
        new String(bytes, charset(bytes))
            .replaceFirst("\\A\\x{FEFF}*(\\s*)(?:<\\?xml\\s[^>]*>)?", "$1");
    var parser = new SAXBuilder();
    // Without a DOCTYPE there are no entities, external or otherwise.
    parser.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
    try {
      Element root = parser.build(new StringReader(text)).getRootElement();
      checkDepth(root, 0);
      return root;
    } catch (JDOMException e) {
      String reason = String.valueOf(e.getMessage());
      throw new IOException(
          reason.contains("disallow-doctype-decl")
              ? "it has a DOCTYPE, which is not allowed"
              : reason.replaceFirst("\\.$", ""));
    }
  }

  static List<Element> children(Element element) {
    List<?> children = element.getChildren();
    return children.stream().map(Element.class::cast).toList();
  }

  /** An element's text as ltkjava needs it. Throws IllegalArgumentException if it is wrong. */
  static String value(Element element) {
    String name = element.getName();
    String text = element.getTextNormalize();
    if (name.startsWith("Enable")
        || name.equals("TagInventoryStateAware")
        || name.equals("GPIEvent")) {
      // ltkjava takes any text but "0" for a set bit, "false" included.
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "0", "false" -> "0";
        case "1", "true" -> "1";
        default -> throw notOneOf(name, text, List.of("true", "false"));
      };
    }
    if (name.equals("AntennaIDs") && text.isEmpty()) {
      throw new IllegalArgumentException("<AntennaIDs> is empty, where 0 stands for all antennas");
    }
    LLRPEnumeration choices = CHOICES.get(name);
    if (choices != null && !choices.isValidName(text)) {
      throw notOneOf(
          name,
          text,
          IntStream.range(0, 256)
              .filter(choices::isValidValue)
              .mapToObj(choices::getName)
              .toList());
    }
    return text;
  }

  static IllegalArgumentException notOneOf(String name, String value, List<String> values) {
    return new IllegalArgumentException(
        "<" + name + "> is \"" + value + "\", not one of " + String.join(", ", values));
  }

  /** Only a comment holds more than ASCII, so UTF-8 does for any code page. */
  private static Charset charset(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    if ((bytes[0] & 0xFE) == 0xFE) {
      return UTF_16;
    }
    return bytes[0] == 0 ? UTF_16BE : bytes[1] == 0 ? UTF_16LE : UTF_8;
  }

  private static void checkDepth(Element element, int depth) throws IOException {
    if (depth > MAX_DEPTH) {
      throw new IOException("its elements are nested more than " + MAX_DEPTH + " deep");
    }
    for (Element child : children(element)) {
      checkDepth(child, depth + 1);
    }
  }
}
