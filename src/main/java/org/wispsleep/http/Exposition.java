package org.wispsleep.http;

import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** Writes metrics in Prometheus's text format, 0.0.4, as they come. */
final class Exposition {
  static final String TYPE = "text/plain; version=0.0.4; charset=utf-8";

  private final Writer out;
  private String family = "";

  Exposition(Writer out) {
    this.out = out;
  }

  /** Begins a metric, to which the samples that follow belong. One named *_total is a counter. */
  Exposition metric(String name, String help) throws IOException {
    family = name;
    out.write("# HELP " + name + " " + help + "\n");
    out.write("# TYPE " + name + (name.endsWith("_total") ? " counter\n" : " gauge\n"));
    return this;
  }

  /**
   * Writes a sample, unless its value is not known.
   *
   * @param labels names and values in turn
   */
  void sample(@Nullable Number value, Object... labels) throws IOException {
    if (value == null) {
      return;
    }
    out.write(family);
    for (int i = 0; i < labels.length; i += 2) {
      String text =
          labels[i + 1].toString().replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
      out.write((i == 0 ? "{" : ",") + labels[i] + "=\"" + text + "\"");
    }
    out.write((labels.length == 0 ? " " : "} ") + value + "\n");
  }
}
