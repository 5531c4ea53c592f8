package org.wispsleep.format.reads;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.format.sort.ExternalSort;
import org.wispsleep.format.table.Column;
import org.wispsleep.format.table.MissingHeader;
import org.wispsleep.format.table.Table;
import org.wispsleep.timeline.Posture;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/**
 * The columns of a W2ISP trial (Shinmoto Torres et al. 2013), which has no header and gives
 * acceleration in g. Each row becomes the EPC that a WISP 4.1 in its quick mode would have sent.
 */
final class Trial {
  static final List<Column> COLUMNS =
      List.of(
          Column.TIME,
          Column.of("frontal acceleration"),
          Column.of("vertical acceleration"),
          Column.of("lateral acceleration"),
          RadioColumns.ANTENNA,
          RadioColumns.RSSI,
          RadioColumns.PHASE,
          RadioColumns.FREQUENCY,
          Column.of("label"));

  private static final int LABEL = 8;
  private static final int ZERO_G = 512;
  private static final int COUNTS_PER_G = 87;
  private static final List<Posture> LABELS =
      List.of(Posture.SITTING, Posture.CHAIR, Posture.LYING, Posture.WALKING);

  private Trial() {}

  /** The row's EPC, with a counter of 0. */
  static Epc epc(Table table, int serial) {
    return Epc.wisp41(serial, counts(table, 1), counts(table, 2), counts(table, 3), 0);
  }

  static @Nullable Posture posture(Table table) {
    if (table.isEmpty(LABEL)) {
      return null;
    }
    if (Character.isLetter(table.text(LABEL).charAt(0))) {
      return table.posture(LABEL);
    }
    int label = table.integer(LABEL, 0, LABELS.size());
    return label == 0 ? null : LABELS.get(label - 1);
  }

  /** Copies rows with a counter that runs in time order, whatever order the file had. */
  static void count(Iterable<Row> sorted, ExternalSort<Row> counted) {
    int counter = 0;
    for (Row row : sorted) {
      Read read = row.read();
      Epc old = read.epc();
      Epc epc = Epc.wisp41(old.serial(), old.word(0), old.word(1), old.word(2), counter++);
      counted.add(
          new Row(
              new Read(
                  read.time(), epc, read.antenna(), read.rssi(), read.phase(), read.frequency()),
              row.posture()));
    }
  }

  private static int counts(Table table, int column) {
    long counts = Math.round(ZERO_G + COUNTS_PER_G * table.number(column));
    if (counts < 0 || counts > 1023) {
      UserException refusal =
          table.error(
              column,
              "is not an acceleration in g; a file with no header is read as a W2ISP trial, so give"
                  + " any other a header with \"time\" and \"epc\"");
      throw MissingHeader.refusal(List.of(Column.TIME, EpcColumn.EPC), refusal.getMessage());
    }
    return (int) counts;
  }
}
