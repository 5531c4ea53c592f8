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
import java.util.concurrent.CopyOnWriteArrayList;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.analysis.Rules;
import org.wispsleep.error.UserException;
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
  private final Map<String, LiveBed> beds = new LinkedHashMap<>();
  private final List<Station> stations = new CopyOnWriteArrayList<>();

  Live(Store store, Directory directory, Alerts alerts, Rules rules, InstantSource clock) {
    this.alerts = alerts;
    this.store = store;
    this.directory = directory;
    this.clock = clock;
    for (BedSettings bed : directory.beds()) {
      beds.put(bed.id(), new LiveBed(bed, rules, clock.millis()));
      reloadModel(bed.user());
    }
  }

  public LiveState state(String bed) {
    return bed(bed).state(clock.millis());
  }

  public List<BedStatus> beds() {
    long now = clock.millis();
    return beds.values().stream()
        .map(bed -> bed.status(now, alerts.openAlerts(bed.settings().id())))
        .toList();
  }

  public List<ReaderReport> readers() {
    return stations.stream().map(Station::report).toList();
  }

  void connect(List<ReaderSettings> readers, Recorder recorder) {
    alerts.watch(List.copyOf(beds.values()));
    for (ReaderSettings reader : readers) {
      List<LiveBed> own =
          beds.values().stream()
              .filter(bed -> bed.settings().reader().equals(reader.id()))
              .toList();
      stations.add(new Station(reader, own, recorder::sinkFor, clock));
    }
  }

  /** Closes all links at once, so that a dead reader does not hold up the others. */
  void disconnect() {
    CompletableFuture.allOf(
            stations.stream()
                .map(
                    station ->
                        CompletableFuture.runAsync(
                            station::close, work -> new Thread(work, "close reader").start()))
                .toArray(CompletableFuture<?>[]::new))
        .join();
  }

  /** Puts a user's newest model to use on their bed. A damaged one must not stop the recording. */
  void reloadModel(String user) {
    directory
        .bedOf(user)
        .ifPresent(
            bed -> {
              Optional<Models.Stored> stored = store.models().newest(user);
              try {
                bed(bed.id()).use(stored.map(Training::parse).orElse(null));
              } catch (UserException e) {
                LOG.error("Bed \"{}\" is recorded but not analysed: {}", bed.id(), e.getMessage());
              }
            });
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
    for (BedStatus bed : beds()) {
      if (!down.contains(bed.reader())) {
        bed.problems().forEach(problem -> problems.add("bed \"" + bed.id() + "\": " + problem));
      }
    }
    return problems;
  }

  private LiveBed bed(String id) {
    return Objects.requireNonNull(beds.get(directory.bed(id).id()));
  }
}
