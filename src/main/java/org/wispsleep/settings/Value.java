package org.wispsleep.settings;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.TextFiles;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * One value in the settings, read as the type that its key needs. A getter without a default
 * refuses a value that is absent.
 *
 * @param path such as {@code beds[0].tags}
 */
record Value(Source source, String path, int line, @Nullable Node node) {
  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d{1,18}(?:\\.0+)?");
  private static final Pattern DECIMAL = Pattern.compile("[+-]?(?:\\d+[.,]?\\d*|\\.\\d+)");
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2},\\d{3}");
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");
  private static final int MAX_ENTRIES = 10_000;
  private static final int MAX_TEXT = 4096;

  static int lineOf(Node node) {
    return node.getStartMark().getLine() + 1;
  }

  boolean isAbsent() {
    return node == null || node.getTag().equals(Tag.NULL);
  }

  /** The value as a mapping of these keys; empty if it is absent. */
  Section section(String... keys) {
    if (node instanceof MappingNode mapping) {
      return new Section(this, mapping.getValue(), List.of(keys));
    }
    if (!isAbsent()) {
      throw error(
          "must be lines of \"key: value\", with a space after the colon; the keys are "
              + String.join(", ", keys));
    }
    return new Section(this, List.of(), List.of(keys));
  }

  /** The value under a key, before the mapping's keys have been checked. */
  Value peek(String key) {
    if (node instanceof MappingNode mapping) {
      for (NodeTuple entry : mapping.getValue()) {
        if (entry.getKeyNode() instanceof ScalarNode name && name.getValue().equals(key)) {
          return new Value(source, key, lineOf(name), entry.getValueNode());
        }
      }
    }
    return new Value(source, key, line, null);
  }

  /** The entries of a list. A lone value is a list of one, and an absent one is empty. */
  List<Value> list() {
    if (!(node instanceof SequenceNode sequence)) {
      return isAbsent() ? List.of() : List.of(this);
    }
    if (sequence.getValue().size() > MAX_ENTRIES) {
      throw error("has more than " + MAX_ENTRIES + " entries; shorten the list");
    }
    var entries = new ArrayList<Value>();
    for (Node entry : sequence.getValue()) {
      entries.add(new Value(source, path + "[" + entries.size() + "]", lineOf(entry), entry));
    }
    return entries;
  }

  String text() {
    String text = verbatim().strip();
    if (text.isEmpty()) {
      throw error("is empty; give it a value");
    }
    return text;
  }

  /** One of some lower-case words, written in any case. */
  String choice(String fallback, String... choices) {
    String word = isAbsent() ? fallback : text().toLowerCase(Locale.ROOT);
    if (!List.of(choices).contains(word)) {
      throw mustBe(String.join(" or ", choices));
    }
    return word;
  }

  /** A switch, which is off unless it is given. YAML has always had three ways to write one. */
  boolean flag() {
    return switch (isAbsent() ? "false" : text().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw mustBe("true or false");
    };
  }

  int integer(int least, int most) {
    if (WHOLE.matcher(text()).matches()) {
      double value = Double.parseDouble(text());
      if (value >= least && value <= most) {
        return (int) value;
      }
    }
    throw mustBe("a whole decimal number from " + least + " to " + most);
  }

  int integer(int least, int most, int fallback) {
    return isAbsent() ? fallback : integer(least, most);
  }

  double number(double least, double most) {
    if (THOUSANDS.matcher(text()).matches()) {
      throw mustBe("written without a comma, which may mark thousands or decimals");
    }
    if (DECIMAL.matcher(text()).matches()) {
      double value = Double.parseDouble(text().replace(',', '.'));
      if (value >= least && value <= most) {
        return value;
      }
    }
    throw mustBe(("a number from " + least + " to " + most).replaceAll("\\.0\\b", ""));
  }

  double number(double least, double most, double fallback) {
    return isAbsent() ? fallback : number(least, most);
  }

  /** A path, relative to the settings file or, after {@code ~/}, to the home folder. */
  Path location() {
    String text = text();
    try {
      Path path =
          text.startsWith("~/")
              ? Path.of(System.getProperty("user.home"), text.substring(2))
              : source.folder().resolve(text);
      return path.normalize();
    } catch (InvalidPathException e) {
      throw mustBe("a path that this system can use");
    }
  }

  /** The path of a file that exists. */
  Path file() {
    Path file = location();
    if (!Files.isRegularFile(file)) {
      throw error(
          "names " + file + ", which is not a file; paths are relative to the settings file");
    }
    return file;
  }

  /** The text itself or, for <code>${NAME}</code>, that environment variable. Never shown. */
  String secret() {
    Matcher variable = VARIABLE.matcher(verbatim());
    if (!variable.matches()) {
      return verbatim();
    }
    String value = source.environment().get(variable.group(1));
    if (value == null) {
      throw error("needs the environment variable " + variable.group(1) + ", which is not set");
    }
    return value;
  }

  /** A complaint that quotes the value. */
  UserException mustBe(String what) {
    return error("is " + TextFiles.quote(text()) + ", but must be " + what);
  }

  /** A complaint whose problem follows the key's path, as "is missing" does. */
  UserException error(String problem) {
    return source.error(line, (path.isEmpty() ? "the settings" : path) + " " + problem);
  }

  private String verbatim() {
    if (isAbsent()) {
      throw error("is missing; add it");
    }
    if (!(node instanceof ScalarNode scalar)) {
      throw error("must be a single value, not a list or a section");
    }
    if (scalar.getValue().length() > MAX_TEXT) {
      throw error("is longer than " + MAX_TEXT + " characters; check its quotes");
    }
    return scalar.getValue();
  }
}
