package org.wispsleep.monitor;

import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.wispsleep.ingest.ReadSource;
import org.wispsleep.llrp.ReaderSettings;
import org.wispsleep.llrp.ReaderStatus;
import org.wispsleep.wisp.Read;

/** One reader's source of reads, and the sorting of those reads into beds. */
public final class Station implements AutoCloseable {
  private static final int MOST_UNASSIGNED = 256;
  private static final long UNASSIGNED_KEPT = Duration.ofMinutes(10).toMillis();

  private final ReaderSettings settings;
  private final InstantSource clock;
  private final Map<Integer, TagMeter> unassigned = new TreeMap<>();
  private final ReadSource source;
  private volatile List<LiveBed> beds = List.of();
  private volatile Map<Integer, LiveBed> byTag = Map.of();

  Station(ReaderSettings settings, List<LiveBed> beds, InstantSource clock) {
    this.settings = settings;
    this.clock = clock;
    serve(beds);
    this.source = ReadSource.start(settings, clock, this::accept);
  }

  /** Runs a reader with no beds, so that every WISP in range is listed as unassigned. */
  public static Station survey(ReaderSettings settings, InstantSource clock) {
    return new Station(settings, List.of(), clock);
  }

  ReaderSettings settings() {
    return settings;
  }

  /** Sorts reads into these beds from now on. The source runs on meanwhile. */
  synchronized void serve(List<LiveBed> newBeds) {
    Map<Integer, LiveBed> tags = new HashMap<>();
    newBeds.forEach(bed -> bed.settings().tags().forEach(tag -> tags.put(tag, bed)));
    beds = List.copyOf(newBeds);
    byTag = tags;
    unassigned.keySet().removeAll(tags.keySet());
  }

  private void accept(Read read) {
    LiveBed bed = byTag.get(read.tag());
    if (bed == null) {
      noteUnassigned(read, clock.millis());
    } else {
      bed.accept(read, clock.millis());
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
    ReaderStatus status = source.status();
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
        source.otherTagReads(),
        beds.stream().flatMap(bed -> bed.tags(now).stream()).toList(),
        unassigned(now));
  }

  @Override
  public void close() {
    source.close();
  }
}
