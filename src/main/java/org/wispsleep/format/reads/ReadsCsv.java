package org.wispsleep.format.reads;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.wispsleep.format.table.Times;
import org.wispsleep.timeline.Posture;
import org.wispsleep.wisp.Read;

/**
 * Streams reads as CSV that {@link Recording} reads back exactly. The header is written at once.
 * The writer stays the caller's to buffer, flush and close; its failures are thrown unchecked.
 */
public final class ReadsCsv {
  private final Writer out;
  private final ZoneId zone;
  private final boolean withPosture;
  private final StringBuilder row = new StringBuilder();

  public ReadsCsv(Writer out, ZoneId zone, boolean withPosture) {
    this.out = out;
    this.zone = zone;
    this.withPosture = withPosture;
    row.append("time,epc,antenna,rssi,phase,frequency").append(withPosture ? ",posture" : "");
    endRow();
  }

  /** Writes a row. The posture is left out if the file has no column for it. */
  public void write(Read read, @Nullable Posture posture) {
    row.append(Times.format(read.time(), zone)).append(',').append(read.epc());
    cell(read.antenna(), 1);
    cell(read.rssi(), 100);
    cell(read.phase(), 1_000_000);
    cell(read.frequency(), 1000);
    if (withPosture) {
      row.append(',').append(posture == null ? "" : posture.toString());
    }
    endRow();
  }

  /** Appends a value divided by a power of ten, exactly and without trailing zeros. */
  private void cell(int value, int scale) {
    row.append(',');
    if (value == Read.ABSENT) {
      return;
    }
    row.append(value < 0 ? "-" : "").append(Math.abs(value) / scale);
    int fraction = Math.abs(value) % scale;
    if (fraction != 0) {
      row.append('.');
    }
    for (int place = scale / 10; fraction != 0; place /= 10) {
      row.append((char) ('0' + fraction / place));
      fraction %= place;
    }
  }

  private void endRow() {
    try {
      out.append(row.append('\n'));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      row.setLength(0);
    }
  }
}
