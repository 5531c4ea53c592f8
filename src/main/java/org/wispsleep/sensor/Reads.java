package org.wispsleep.sensor;

import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import org.wispsleep.breathing.RadioBreathing;
import org.wispsleep.error.UserException;
import org.wispsleep.format.reads.Recording;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.wisp.Read;

/** What the sensors that take an RFID reader's reads have in common. */
public final class Reads {
  private Reads() {}

  public static Recording.Options options(Input input) {
    return Recording.Options.DEFAULT
        .withZone(input.zone())
        .withStart(input.origin())
        .withMaxBytes(Input.LARGEST)
        .withLatest(input.latest());
  }

  public static Recording open(Input input, Recording.Options options) {
    try (InputStream in = input.open()) {
      return Recording.read(in, input.name(), options);
    } catch (IOException e) {
      throw TextFiles.failure(input.name(), e);
    }
  }

  /** Whether any read has a phase or a signal strength. */
  public static boolean haveRadio(Recording recording) {
    for (Iterator<Read> reads = recording.reads(); reads.hasNext(); ) {
      Read read = reads.next();
      if (read.phase() != Read.ABSENT || read.rssi() != Read.ABSENT) {
        return true;
      }
    }
    return false;
  }

  /** Adds the breathing that shows in the radio signal. Reads with no such signal are refused. */
  public static Timeline withBreathing(Timeline timeline, Recording recording, Input input) {
    if (!haveRadio(recording)) {
      throw UserException.invalid(
          input.name() + " has no phase or rssi to find breathing in; export those columns too");
    }
    return RadioBreathing.addTo(timeline, sink -> recording.reads().forEachRemaining(sink));
  }
}
