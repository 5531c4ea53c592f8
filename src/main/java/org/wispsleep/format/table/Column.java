package org.wispsleep.format.table;

import java.util.List;

/**
 * A column to look for in a header. Letter case, spaces, punctuation and a unit are ignored, so
 * {@code heartRate} finds {@code Heart rate (bpm)} and {@code heart_rate_bpm}.
 *
 * @param names the usual name, then the others in order of preference
 */
public record Column(List<String> names) {
  /** The column that says when a row was measured. */
  public static final Column TIME =
      of(
          "time",
          "timestamp",
          "date time",
          "date and time",
          "unix time",
          "unix timestamp",
          "epoch time",
          "read time",
          "first seen",
          "elapsed time",
          "elapsed",
          "seconds",
          "ts",
          "t");

  /** The column of posture labels. */
  public static final Column POSTURE = of("posture", "posture label", "label");

  public Column {
    names = List.copyOf(names);
  }

  public static Column of(String... names) {
    return new Column(List.of(names));
  }

  /** The usual name. */
  @Override
  public String toString() {
    return names.get(0);
  }

  /** A name as headers are matched: without its case and punctuation. */
  public static String key(String name) {
    return Heading.key(name);
  }
}
