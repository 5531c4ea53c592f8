package org.wispsleep.format.channels;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wispsleep.format.table.TextFiles;

/**
 * One annotation of an EDF+ file. One with no text, first in its record, gives the record's time.
 *
 * @param onset seconds from the file's start
 * @param seconds how long it lasts; 0 if that is not given
 */
record Annotation(double onset, double seconds, String text) {
  private static final Pattern TIMES =
      Pattern.compile("([-+]\\d{1,10}(?:\\.\\d*)?)(?:\\x15(\\d{1,10}(?:\\.\\d*)?)?)?");

  /** Adds the annotations that one signal has in one data record, which is numbered from 1. */
  static void read(
      byte[] record, EdfLayout.Signal signal, List<Annotation> found, long number, String name) {
    int end = 2 * (signal.first() + signal.samples());
    int from = 2 * signal.first();
    for (int at = from; at <= end; at++) {
      if (at == end || record[at] == 0) {
        if (at > from) {
          parse(new String(record, from, at - from, UTF_8), found, number, name);
        }
        from = at + 1;
      }
    }
  }

  private static void parse(String list, List<Annotation> into, long number, String name) {
    String[] parts = list.split("\u0014", LabelRuns.MOST);
    Matcher times = TIMES.matcher(parts[0]);
    if (parts.length < 2 || !times.matches()) {
      throw EdfLayout.damaged(
          name, "record " + number + " has the annotation " + TextFiles.quote(list));
    }
    double onset = Double.parseDouble(times.group(1));
    double seconds = times.group(2) == null ? 0 : Double.parseDouble(times.group(2));
    for (int i = 1; i < parts.length && into.size() <= LabelRuns.MOST; i++) {
      if (i == 1 || !parts[i].isEmpty()) {
        into.add(new Annotation(onset, seconds, parts[i].trim()));
      }
    }
  }
}
