package org.wispsleep.format.channels;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.TextFiles;

/** Goes through the data records of an EDF file, and gives each its time. */
final class EdfRecords {
  /** Recorders round the times of records, so two may overlap by this many seconds. */
  private static final double SLACK = 0.01;

  /** Takes a record, whose onset is in seconds from the file's start. The array is reused. */
  interface Visitor {
    void accept(double onset, byte[] record, List<Annotation> annotations);
  }

  private EdfRecords() {}

  static void each(Source source, Visitor visitor) {
    try (InputStream in = new BufferedInputStream(source.bytes().open(), 1 << 16)) {
      each(in, EdfLayout.read(in, source), source.name(), visitor);
    } catch (IOException e) {
      throw TextFiles.failure(source.name(), e);
    }
  }

  private static void each(InputStream in, EdfLayout layout, String name, Visitor visitor)
      throws IOException {
    byte[] record = new byte[layout.recordBytes()];
    var notes = layout.signals().stream().filter(EdfLayout.Signal::isAnnotations).toList();
    boolean sampled = notes.size() < layout.signals().size();
    double first = 0;
    double reached = Double.NEGATIVE_INFINITY;
    for (long done = 0; layout.records() <= 0 || done < layout.records(); done++) {
      int read = in.readNBytes(record, 0, record.length);
      if (read == 0 && layout.records() <= 0) {
        return;
      }
      if (read < record.length) {
        throw UserException.invalid(
            "%s is cut off in data record %s%s; copy or send it again"
                .formatted(name, done + 1, layout.records() > 0 ? " of " + layout.records() : ""));
      }
      List<Annotation> annotations = new ArrayList<>();
      for (EdfLayout.Signal signal : notes) {
        Annotation.read(record, signal, annotations, done + 1, name);
      }
      boolean timed = !annotations.isEmpty() && annotations.get(0).text().isEmpty();
      if (timed && done == 0) {
        first = annotations.get(0).onset();
      }
      double onset =
          sampled && !layout.continuous()
              ? after(reached, timed ? annotations.get(0).onset() : Double.NaN, done + 1, name)
              : first + done * layout.seconds();
      reached = onset + layout.seconds();
      visitor.accept(onset, record, annotations);
    }
    if (in.readNBytes(record, 0, record.length) == record.length) {
      throw EdfLayout.damaged(
          name, "it holds more than the " + layout.records() + " records that its header counts");
    }
  }

  /** The onset of a record that gives its own. */
  private static double after(double reached, double onset, long number, String name) {
    if (Double.isNaN(onset)) {
      throw EdfLayout.damaged(name, "record " + number + " has no time");
    }
    if (onset < reached - SLACK) {
      throw EdfLayout.damaged(
          name,
          "record %s begins before the last one ends, so it or record %s has a wrong time"
              .formatted(number, number - 1));
    }
    return Math.max(onset, reached);
  }
}
