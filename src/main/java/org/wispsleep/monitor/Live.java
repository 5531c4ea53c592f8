package org.wispsleep.monitor;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.analysis.Rules;
import org.wispsleep.error.UserException;
import org.wispsleep.ingest.WriteBuffer;
import org.wispsleep.llrp.ReaderSettings;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.store.Models;
import org.wispsleep.store.Store;
import org.wispsleep.timeline.LiveState;

/** The readers and beds as they are at this moment. */
public final class Live {
  private static final Logger LOG = LoggerFactory.getLogger(Live.class);

  private final Store store;
  private final Directory directory;
  private final Alerts alerts;
  private final InstantSource clock;
  private final Rules rules;
  private final PeerBeds peers;
  private final WriteBuffer buffer;
  private final List<ReaderSettings> readers;

  /** The beds and readers that this instance drives. With a store of its own, that is all. */
  private final Map<String, LiveBed> beds = new ConcurrentHashMap<>();

  private final Map<String, Station> stations = new ConcurrentHashMap<>();
  private final Map<String, Long> standbySince = new ConcurrentHashMap<>();

  Live(
      Store store,
      Directory directory,
      Alerts alerts,
      Rules rules,
      PeerBeds peers,
      WriteBuffer buffer,
      List<ReaderSettings> readers,
      InstantSource clock) {
    this.alerts = alerts;
    this.store = store;
    this.directory = directory;
    this.rules = rules;
    this.peers = peers;
    this.buffer = buffer;
    this.readers = readers;
    this.clock = clock;
  }

  public LiveState state(String bed) {
    LiveBed driven = beds.get(bed);
    return driven == null ? peers.status(directory.bed(bed)).live() : driven.state(clock.millis());
  }

  /** Every bed, those of other instances too. */
  public List<BedStatus> beds() {
    return directory.allBeds().stream().map(this::status).toList();
  }

  /** The readers in the settings. */
  public List<ReaderReport> readers() {
    return readers.stream().map(this::report).toList();
  }

  /** Whether this instance, and not another, has a bed's reader. */
  public boolean drives(String bed) {
    return beds.containsKey(bed);
  }

  List<BedStatus> drivenBeds() {
    return beds.values().stream().map(bed -> status(bed.settings())).toList();
  }

  Set<String> drivenReaders() {
    return Set.copyOf(stations.keySet());
  }

  /** Connects to readers, with their beds' models, alerts and timers as they were last stored. */
  synchronized void drive(List<ReaderSettings> more) {
    Map<String, List<LiveBed>> byReader = new LinkedHashMap<>();
    more.forEach(reader -> byReader.put(reader.id(), new ArrayList<>()));
    List<LiveBed> fresh = new ArrayList<>();
    for (BedSettings settings : directory.beds()) {
      List<LiveBed> ofReader = byReader.get(settings.reader());
      if (ofReader != null) {
        LiveBed bed = new LiveBed(settings, rules, clock.millis());
        loadModel(bed);
        ofReader.add(bed);
        fresh.add(bed);
      }
    }
    alerts.watch(fresh);
    fresh.forEach(bed -> beds.put(bed.settings().id(), bed));
    for (ReaderSettings reader : more) {
      List<LiveBed> own = byReader.getOrDefault(reader.id(), List.of());
      stations.put(reader.id(), new Station(reader, own, buffer::sinkFor, clock));
      standbySince.remove(reader.id());
    }
  }

  /** Leaves readers to another instance, and gives their beds. */
  synchronized Set<String> release(List<String> lost) {
    Set<String> theirs =
        directory.beds().stream()
            .filter(bed -> lost.contains(bed.reader()))
            .map(BedSettings::id)
            .collect(Collectors.toSet());
    alerts.release(theirs);
    beds.keySet().removeAll(theirs);
    close(lost.stream().map(stations::remove).toList());
    return theirs;
  }

  void disconnect() {
    close(List.copyOf(stations.values()));
  }

  /** Closes all links at once, so that a dead reader does not hold up the others. */
  private static void close(List<Station> stations) {
    CompletableFuture.allOf(
            stations.stream()
                .map(
                    station ->
                        CompletableFuture.runAsync(
                            station::close, work -> new Thread(work, "close reader").start()))
                .toArray(CompletableFuture<?>[]::new))
        .join();
  }

  /** Puts a user's newest model to use on their bed, if it is driven here. */
  synchronized void reloadModel(String user) {
    directory.bedOf(user).map(bed -> beds.get(bed.id())).ifPresent(this::loadModel);
  }

  /** A damaged model must not stop the recording. */
  private void loadModel(LiveBed bed) {
    Optional<Models.Stored> stored = store.models().newest(bed.settings().user());
    try {
      bed.use(stored.map(Training::parse).orElse(null));
    } catch (UserException e) {
      LOG.error("Bed \"{}\" is recorded but not analysed: {}", bed.settings().id(), e.getMessage());
    }
  }

  /** What is wrong with the readers, and with the beds of those that work. */
  List<String> problems() {
    List<String> problems = new ArrayList<>();
    Set<String> down = new HashSet<>();
    for (ReaderReport reader : readers()) {
      String name = "reader \"" + reader.id() + "\"";
      reader
          .problems()
          .forEach(
              problem -> problems.add(problem.contains(name) ? problem : name + ": " + problem));
      if (!reader.state().equals("connected") && !reader.problems().isEmpty()) {
        down.add(reader.id());
      }
    }
    for (BedSettings settings : directory.beds()) {
      BedStatus bed = status(settings);
      // What is wrong with a bed that another instance drives is for that one to report.
      if (!down.contains(bed.reader())
          && (drives(bed.id()) || bed.problems().contains(PeerBeds.UNDRIVEN))) {
        bed.problems().forEach(problem -> problems.add("bed \"" + bed.id() + "\": " + problem));
      }
    }
    return problems;
  }

  private BedStatus status(BedSettings bed) {
    LiveBed driven = beds.get(bed.id());
    return driven == null
        ? peers.status(bed)
        : driven.status(clock.millis(), alerts.openAlerts(bed.id()));
  }

  private ReaderReport report(ReaderSettings reader) {
    Station station = stations.get(reader.id());
    return station == null
        ? ReaderReport.standby(
            reader, standbySince.computeIfAbsent(reader.id(), id -> clock.millis()))
        : station.report();
  }
}
