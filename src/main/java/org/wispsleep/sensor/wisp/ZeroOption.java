package org.wispsleep.sensor.wisp;

import java.util.Iterator;
import java.util.Optional;
import org.wispsleep.calibration.Calibration;
import org.wispsleep.calibration.Zero;
import org.wispsleep.error.UserException;
import org.wispsleep.format.reads.Recording;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.format.table.Times;
import org.wispsleep.sensor.Input;
import org.wispsleep.timeline.Interval;
import org.wispsleep.wisp.Read;

/** The option that says when a recording's bed was empty. */
final class ZeroOption {
  static final String NAME = "zero";
  static final String HELP =
      "FROM/TO, 30 s or more of the empty bed, as times or as seconds from the first read; gives"
          + " presence and repositions with no model";

  private ZeroOption() {}

  /** The calibration from that time; empty if the option is not given. */
  static Optional<Calibration> calibrate(Input input, Recording recording) {
    String text = input.options().get(NAME);
    if (text == null) {
      return Optional.empty();
    }
    String[] ends = text.split("/", -1);
    if (ends.length != 2) {
      throw UserException.invalid(
          "zero is " + TextFiles.quote(text) + ", but must be FROM/TO, such as 0/30");
    }
    Interval empty = new Interval(time(ends[0], input, recording), time(ends[1], input, recording));
    if (empty.millis() < Zero.SHORTEST.toMillis()) {
      throw UserException.invalid(
          "zero must last " + Zero.SHORTEST.toSeconds() + " s or more, such as 0/30");
    }
    Zero zero = new Zero();
    for (Iterator<Read> reads = recording.reads(); reads.hasNext(); ) {
      Read read = reads.next();
      if (read.time() >= empty.end()) {
        break;
      }
      if (empty.contains(read.time())) {
        zero.accept(read);
      }
    }
    return Optional.of(zero.finish());
  }

  private static long time(String text, Input input, Recording recording) {
    return text.strip().matches("\\d{1,7}(\\.\\d+)?")
        ? recording.span().start() + Math.round(1000 * Double.parseDouble(text))
        : Times.parse(text.strip(), input.zone() != null ? input.zone() : recording.offset());
  }
}
