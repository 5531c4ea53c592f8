package org.wispsleep.monitor;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.alerting.AlertLoop;
import org.wispsleep.analysis.BedModel;
import org.wispsleep.error.UserException;
import org.wispsleep.llrp.ReaderSettings;
import org.wispsleep.registry.Registry;
import org.wispsleep.scoring.StoredModels;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.store.Models;
import org.wispsleep.store.Store;
import org.wispsleep.timeline.LiveState;

/** The readers and beds as they are at this moment. */
public final class Live {
  private static final Logger LOG = LoggerFactory.getLogger(Live.class);

  private final Store store;
  private final Registry registry;
  private final Directory directory;
  private final AlertLoop alerts;
  private final PeerBeds peers;
  private final Function<BedSettings, LiveBed> newBed;
  private final InstantSource clock;

  /** The beds and readers that this instance drives. With a store of its own, that is all. */
  private final Map<String, LiveBed> beds = new ConcurrentHashMap<>();

  private final Map<String, Station> stations = new ConcurrentHashMap<>();
  private final Map<String, Long> standbySince = new ConcurrentHashMap<>();
  private boolean stopped;

  Live(
      Store store,
      Registry registry,
      AlertLoop alerts,
      PeerBeds peers,
      Function<BedSettings, LiveBed> newBed,
      InstantSource clock) {
    this.store = store;
    this.registry = registry;
    this.directory = new Directory(registry);
    this.alerts = alerts;
    this.peers = peers;
    this.newBed = newBed;
    this.clock = clock;
  }

  public LiveState state(String bed) {
    LiveBed driven = beds.get(bed);
    return driven == null ? peers.status(directory.bed(bed)).live() : driven.state(clock.millis());
  }

  /** Every bed, those of other instances too. */
  public List<BedStatus> beds() {
    return registry.allBeds().stream().map(this::status).toList();
  }

  /** The readers in the settings. */
  public List<ReaderReport> readers() {
    return registry.readers().stream().map(this::report).toList();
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

  /**
   * Drives those of the registry's readers that pass a test, and their beds, as the registry has
   * them now. A reader or bed that has not changed is not disturbed.
   *
   * @return the beds that are left to another instance
   */
  synchronized Set<String> drive(Predicate<String> ours) {
    if (stopped) {
      return Set.of();
    }
    Map<String, List<LiveBed>> byReader = new LinkedHashMap<>();
    List<ReaderSettings> readers =
        registry.readers().stream().filter(reader -> ours.test(reader.id())).toList();
    readers.forEach(reader -> byReader.put(reader.id(), new ArrayList<>()));
    List<BedSettings> wanted =
        registry.beds().stream().filter(bed -> byReader.containsKey(bed.reader())).toList();
    startBeds(wanted.stream().filter(bed -> !beds.containsKey(bed.id())).toList());
    for (BedSettings settings : wanted) {
      LiveBed bed = Objects.requireNonNull(beds.get(settings.id()));
      follow(bed, settings);
      Objects.requireNonNull(byReader.get(settings.reader())).add(bed);
    }
    Set<String> released =
        stopBedsBut(wanted.stream().map(BedSettings::id).collect(Collectors.toSet()));
    Set<ReaderSettings> kept = Set.copyOf(readers);
    List<Station> outdated =
        stations.values().stream().filter(station -> !kept.contains(station.settings())).toList();
    stations.values().removeAll(outdated);
    close(outdated);
    for (ReaderSettings reader : readers) {
      List<LiveBed> own = byReader.getOrDefault(reader.id(), List.of());
      stations.computeIfAbsent(reader.id(), id -> new Station(reader, own, clock)).serve(own);
      standbySince.remove(reader.id());
    }
    return released;
  }

  /** Each starts with its model, alerts and timers as they were last stored. */
  private void startBeds(List<BedSettings> more) {
    if (!more.isEmpty()) {
      List<LiveBed> fresh = more.stream().map(newBed).toList();
      fresh.forEach(this::loadModel);
      alerts.watch(fresh);
      fresh.forEach(bed -> beds.put(bed.settings().id(), bed));
    }
  }

  private void follow(LiveBed bed, BedSettings settings) {
    BedSettings before = bed.settings();
    if (!before.equals(settings)) {
      if (!before.user().equals(settings.user())) {
        bed.use(modelOf(settings));
      }
      bed.follow(settings);
      alerts.follow(settings);
    }
  }

  /** Gives those that another instance will drive, whose alerts stay open. */
  private Set<String> stopBedsBut(Set<String> wanted) {
    Set<String> released = new HashSet<>(beds.keySet());
    released.removeAll(wanted);
    beds.keySet().removeAll(released);
    Set<String> gone =
        released.stream().filter(bed -> registry.ownBed(bed).isEmpty()).collect(Collectors.toSet());
    gone.forEach(alerts::remove);
    released.removeAll(gone);
    alerts.release(released);
    return released;
  }

  synchronized void disconnect() {
    stopped = true;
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
    registry.bedOf(user).map(bed -> beds.get(bed.id())).ifPresent(this::loadModel);
  }

  private void loadModel(LiveBed bed) {
    bed.use(modelOf(bed.settings()));
  }

  /** A damaged model must not stop the recording. */
  private @Nullable BedModel modelOf(BedSettings bed) {
    Optional<Models.Stored> stored = store.models().newest(bed.user());
    try {
      return stored.map(StoredModels::parse).orElse(null);
    } catch (UserException e) {
      LOG.error("Bed \"{}\" is recorded but not analysed: {}", bed.id(), e.getMessage());
      return null;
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
    for (BedSettings settings : registry.beds()) {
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
