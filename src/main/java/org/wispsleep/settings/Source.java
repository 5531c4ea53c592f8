package org.wispsleep.settings;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wispsleep.error.UserException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;

/**
 * Where settings come from.
 *
 * @param name what messages call the file
 * @param folder the base of relative paths
 */
record Source(String name, Path folder, Map<String, String> environment) {
  static final int MAX_SIZE = 1 << 21;

  private static final int MAX_DEPTH = 20;
  private static final int MAX_ALIASES = 10_000;
  private static final Pattern NOT_YAML =
      Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\x7F-\\x9F]");

  static Source of(Path file) {
    return new Source(file.toString(), file.toAbsolutePath().resolveSibling(""), System.getenv());
  }

  /** Parses to nodes, which keep their lines and their text: 010 and "no" are never retyped. */
  Value parse(String written) {
    if (written.length() > MAX_SIZE) {
      throw UserException.tooLarge(
          name + " is longer than " + MAX_SIZE + " characters; check that it is the settings file");
    }
    // Text copied from a web page brings no-break and zero-width spaces; DOS ends a file with 1A.
    String yaml =
        written
            .replaceAll("\r\n?", "\n")
            .replace('\u00A0', ' ')
            .replaceAll("[\\x{FEFF}\\x{200B}]|\\x1A\\z", "");
    Matcher control = NOT_YAML.matcher(yaml);
    if (control.find()) {
      long line = yaml.chars().limit(control.start()).filter(c -> c == '\n').count() + 1;
      throw error(line, "there is a control character; save the file as plain UTF-8 text");
    }
    var options = new LoaderOptions();
    options.setNestingDepthLimit(MAX_DEPTH);
    options.setMaxAliasesForCollections(MAX_ALIASES);
    try {
      return new Value(
          this,
          "",
          1,
          new Yaml(options)
              .compose(new StringReader(yaml.replaceAll("(?m)(?<![ \\t])[ \\t]++$", ""))));
    } catch (MarkedYAMLException e) {
      throw syntaxError(e);
    } catch (YAMLException e) {
      throw UserException.invalid(name + " cannot be read as settings: " + e.getMessage(), e);
    }
  }

  UserException error(long line, String problem) {
    return UserException.invalid(name + ", line " + line + ": " + problem);
  }

  /** Leaves out the parser's excerpt of the file, which may hold a password. */
  private UserException syntaxError(MarkedYAMLException e) {
    int line = e.getProblemMark() == null ? 1 : e.getProblemMark().getLine() + 1;
    String problem = String.valueOf(e.getProblem());
    if (problem.contains("(TAB)")) {
      return error(line, "YAML allows no tab here; use spaces");
    }
    if (problem.contains("escape")) {
      return error(
          line,
          "a backslash in double quotes begins an escape; put a Windows path in single quotes");
    }
    if (problem.contains("undefined")) {
      return error(line, "a value that begins with * or ! has a meaning in YAML; put it in quotes");
    }
    int begun = e.getContextMark() == null ? line : e.getContextMark().getLine() + 1;
    String since = begun < line ? " from line " + begun + " on" : "";
    return error(
        line,
        "this is not valid YAML ("
            + problem
            + "); check the indentation, colons, brackets and quotes"
            + since);
  }

  /** Leaves out the environment, which holds secrets. */
  @Override
  public String toString() {
    return name;
  }
}
