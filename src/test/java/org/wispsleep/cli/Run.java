package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wispsleep.testing.Api;

/** One run of a command in this process. */
public record Run(int exit, String out, String err) {
  /** Arguments may be strings, paths or lists of them. */
  public static Run of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words =
        Arrays.stream(args)
            .flatMap(arg -> arg instanceof List<?> list ? list.stream() : Stream.of(arg))
            .map(Object::toString)
            .toArray(String[]::new);
    int exit = Main.run(new PrintWriter(out, true), new PrintWriter(err, true), words);
    return new Run(exit, out.toString(), err.toString());
  }

  /** The output of a run that succeeded. */
  public String output() {
    assertThat(exit).as(err).isZero();
    return out;
  }

  public JsonNode json() {
    return Api.parse(output());
  }

  /** The message of a run that failed with the given exit code and no stack trace. */
  public String error(int expected) {
    assertThat(exit).as(err).isEqualTo(expected);
    assertThat(out).isEmpty();
    assertThat(err).doesNotContain("\tat ", "Exception");
    return err;
  }

  /** The number that follows a word at the start of a line. */
  public double figure(String name) {
    Matcher line =
        Pattern.compile("(?m)^" + Pattern.quote(name) + " +(-?[\\d.]+)").matcher(output());
    assertThat(line.find()).as(out).isTrue();
    return Double.parseDouble(line.group(1));
  }
}
