package org.wispsleep.format.reads;

import org.wispsleep.format.table.Column;
import org.wispsleep.format.table.Table;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** The optional columns that say how a tag was heard, converted to the units of a {@link Read}. */
final class RadioColumns {
  static final Column ANTENNA =
      Column.of(
          "antenna", "antenna id", "antenna port", "antenna port number", "antenna number", "ant");
  static final Column RSSI = Column.of("rssi", "peak rssi", "rss", "signal strength");
  static final Column PHASE = Column.of("phase", "phase angle", "rf phase", "rf phase angle");
  static final Column FREQUENCY = Column.of("frequency", "freq", "channel frequency", "mhz");

  /** A turn, and a little for rounding. */
  private static final double MAX_RADIANS = 6.3;

  private final Table table;
  private final int antenna;
  private final int rssi;
  private final int phase;
  private final int frequency;
  private final boolean degrees;

  RadioColumns(Table table) {
    this.table = table;
    antenna = table.find(ANTENNA);
    rssi = table.find(RSSI);
    phase = table.find(PHASE);
    frequency = table.find(FREQUENCY);
    degrees = table.unit(phase).equals("deg");
  }

  /** The read of the table's row. */
  Read read(long time, Epc epc) {
    return new Read(
        time,
        epc,
        table.isEmpty(antenna) ? Read.ABSENT : table.integer(antenna, 0, 0xFFFF),
        table.isEmpty(rssi) ? Read.ABSENT : rssi(),
        table.isEmpty(phase) ? Read.ABSENT : phase(),
        table.isEmpty(frequency) ? Read.ABSENT : frequency());
  }

  private int rssi() {
    long hundredths = Math.round(table.number(rssi) * 100);
    if (hundredths != (short) hundredths) {
      throw table.error(rssi, "is not a signal strength in dBm, such as -57.5");
    }
    return (int) hundredths;
  }

  private int phase() {
    double radians = degrees ? Math.toRadians(table.number(phase)) : table.number(phase);
    if (Math.abs(radians) > MAX_RADIANS) {
      throw table.error(
          phase, "is more than a turn; give radians, or degrees in a column named \"phase (deg)\"");
    }
    return (int) Math.round(radians * 1e6);
  }

  /** Readers work near 900 MHz, so the size of the number tells MHz from kHz and Hz. */
  private int frequency() {
    double value = table.number(frequency);
    if (value < 0 || value > 2e9) {
      throw table.error(frequency, "is not a reader's frequency in MHz, such as 915.25");
    }
    if (table.unit(frequency).equals("ghz") && value < 10) {
      return (int) Math.round(value * 1e6);
    }
    return (int) Math.round(value < 1e4 ? value * 1e3 : value < 1e7 ? value : value / 1e3);
  }
}
