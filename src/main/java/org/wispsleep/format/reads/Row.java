package org.wispsleep.format.reads;

import java.nio.ByteBuffer;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.Posture;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** A read and its label, if it has one. */
record Row(Read read, @Nullable Posture posture) {
  static final int BYTES = 37;

  /** {@link Read#ORDER}, with every tie broken so that the order of a file's rows cannot matter. */
  static final Comparator<Row> ORDER = Row::compare;

  private static final Posture[] POSTURES = Posture.values();
  private static final Comparator<Row> TIES =
      Comparator.<Row>comparingInt(row -> row.read.rssi())
          .thenComparingInt(row -> row.read.phase())
          .thenComparingInt(row -> row.read.frequency())
          .thenComparingInt(Row::label);

  static Row get(ByteBuffer in) {
    var read =
        new Read(
            in.getLong(),
            new Epc(in.getLong(), in.getInt()),
            in.getInt(),
            in.getInt(),
            in.getInt(),
            in.getInt());
    int label = in.get();
    return new Row(read, label < 0 ? null : POSTURES[label]);
  }

  void put(ByteBuffer out) {
    out.putLong(read.time()).putLong(read.epc().high()).putInt(read.epc().low());
    out.putInt(read.antenna()).putInt(read.rssi()).putInt(read.phase()).putInt(read.frequency());
    out.put((byte) label());
  }

  @SuppressWarnings("EnumOrdinal") // The bytes never outlive the process.
  private int label() {
    return posture == null ? -1 : posture.ordinal();
  }

  private static int compare(Row a, Row b) {
    int order = Read.ORDER.compare(a.read, b.read);
    return order != 0 ? order : TIES.compare(a, b);
  }
}
