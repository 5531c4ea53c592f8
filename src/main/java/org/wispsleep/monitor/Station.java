package org.wispsleep.monitor;

import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wispsleep.llrp.ReaderLink;
import org.wispsleep.llrp.ReaderSettings;
import org.wispsleep.llrp.ReaderStatus;
import org.wispsleep.llrp.TagReport;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** One reader's link, and the sorting of its reports into beds. */
public final class Station implements AutoCloseable {
  private static final int EPC_BITS = 96;
  private static final int MOST_UNASSIGNED = 256;
  private static final long UNASSIGNED_KEPT = Duration.ofMinutes(10).toMillis();

  private final ReaderSettings settings;
  private final InstantSource clock;
  private final List<LiveBed> beds;
  private final Map<Integer, Destination> byTag = new HashMap<>();
  private final Map<Integer, TagMeter> unassigned = new TreeMap<>();
  private final LongAdder otherTagReads = new LongAdder();
  private final ReaderLink link;

  private record Destination(LiveBed bed, Consumer<Read> store) {}

  Station(
      ReaderSettings settings,
      List<LiveBed> beds,
      Function<String, Consumer<Read>> sinks,
      InstantSource clock) {
    this.settings = settings;
    this.clock = clock;
    this.beds = beds;
    for (LiveBed bed : beds) {
      Destination destination = new Destination(bed, sinks.apply(bed.settings().id()));
      bed.settings().tags().forEach(tag -> byTag.put(tag, destination));
    }
    this.link = ReaderLink.start(settings, clock, this::accept);
  }

  /** Runs a reader with no beds, so that every WISP in range is listed as unassigned. */
  public static Station survey(ReaderSettings settings, InstantSource clock) {
    return new Station(settings, List.of(), bed -> read -> {}, clock);
  }

  /** The WISP read in a report, or null if it holds no acceleration. */
  static @Nullable Read readOf(TagReport report) {
    Epc epc = new Epc(report.epcHigh(), report.epcLow());
    if (report.epcBits() != EPC_BITS || !epc.isAcceleration()) {
      return null;
    }
    int phase =
        report.phase() == TagReport.ABSENT ? Read.ABSENT : Read.phaseOfSteps(report.phase());
    return new Read(report.time(), epc, report.antenna(), report.rssi(), phase, report.frequency());
  }

  private void accept(TagReport report) {
    Read read = readOf(report);
    if (read == null) {
      otherTagReads.increment();
      return;
    }
    Destination destination = byTag.get(read.tag());
    if (destination == null) {
      noteUnassigned(read, clock.millis());
    } else {
      destination.store.accept(read);
      destination.bed.accept(read, clock.millis());
    }
  }

  private synchronized void noteUnassigned(Read read, long now) {
    if (unassigned.size() < MOST_UNASSIGNED || unassigned.containsKey(read.tag())) {
      unassigned.computeIfAbsent(read.tag(), TagMeter::new).add(read, now);
    }
  }

  private synchronized List<TagStatus> unassigned(long now) {
    unassigned.values().removeIf(meter -> now - meter.heard() > UNASSIGNED_KEPT);
    return unassigned.values().stream().map(meter -> meter.status(now)).toList();
  }

  public ReaderReport report() {
    long now = clock.millis();
    ReaderStatus status = link.status();
    List<String> problems = new ArrayList<>(status.warnings());
    if (status.state() != ReaderStatus.State.CONNECTED && status.lastError() != null) {
      problems.add(0, status.lastError());
    }
    return new ReaderReport(
        settings.id(),
        settings.host(),
        settings.port(),
        status.state().name().toLowerCase(Locale.ROOT),
        status.since(),
        status.lastError(),
        status.lastError() == null ? null : status.lastErrorTime(),
        problems,
        status.info(),
        status.reconnects(),
        status.clockOffsetMillis(),
        status.reports(),
        otherTagReads.sum(),
        beds.stream().flatMap(bed -> bed.tags(now).stream()).toList(),
        unassigned(now));
  }

  @Override
  public void close() {
    link.close();
  }
}
