package org.wispsleep.ingest;

import java.time.InstantSource;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wispsleep.llrp.ReaderLink;
import org.wispsleep.llrp.ReaderSettings;
import org.wispsleep.llrp.ReaderStatus;
import org.wispsleep.llrp.TagReport;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** The WISP reads among an LLRP reader's tag reports. */
public final class LlrpSource implements ReadSource {
  private static final int EPC_BITS = 96;

  private final LongAdder otherTagReads = new LongAdder();
  private final ReaderLink link;

  LlrpSource(ReaderSettings reader, InstantSource clock, Consumer<Read> sink) {
    this.link = ReaderLink.start(reader, clock, report -> accept(report, sink));
  }

  /** The WISP read in a report, or null if it holds no acceleration. */
  public static @Nullable Read readOf(TagReport report) {
    Epc epc = new Epc(report.epcHigh(), report.epcLow());
    if (report.epcBits() != EPC_BITS || !epc.isAcceleration()) {
      return null;
    }
    int phase =
        report.phase() == TagReport.ABSENT ? Read.ABSENT : Read.phaseOfSteps(report.phase());
    return new Read(report.time(), epc, report.antenna(), report.rssi(), phase, report.frequency());
  }

  private void accept(TagReport report, Consumer<Read> sink) {
    Read read = readOf(report);
    if (read == null) {
      otherTagReads.increment();
    } else {
      sink.accept(read);
    }
  }

  @Override
  public ReaderStatus status() {
    return link.status();
  }

  @Override
  public long otherTagReads() {
    return otherTagReads.sum();
  }

  @Override
  public void close() {
    link.close();
  }
}
