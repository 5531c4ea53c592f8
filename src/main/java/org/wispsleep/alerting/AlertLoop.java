package org.wispsleep.alerting;

import java.time.Duration;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.wispsleep.alert.Alert;
import org.wispsleep.jobs.WriteBehindQueue;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.store.StoredAlerts;
import org.wispsleep.timeline.LiveState;

/** Looks at the live state of each bed that this instance drives, and applies its rules. */
public final class AlertLoop {
  /** How often to {@link #check}. */
  public static final Duration INTERVAL = Duration.ofMillis(200);

  private final StoredAlerts stored;
  private final WriteBehindQueue writes;
  private final AlertAnnouncer announcer;
  private final BiConsumer<BedSettings, LiveState> onChange;
  private final InstantSource clock;
  private final Map<String, Watched> beds = new LinkedHashMap<>();
  private final Set<String> paused = new HashSet<>();

  private record Watched(WatchedBed bed, BedAlerts alerts) {}

  /**
   * Starts with no beds.
   *
   * @param onChange is told of each change of a bed's state, and must not wait
   */
  public AlertLoop(
      StoredAlerts stored,
      WriteBehindQueue writes,
      AlertAnnouncer announcer,
      BiConsumer<BedSettings, LiveState> onChange,
      InstantSource clock) {
    this.stored = stored;
    this.writes = writes;
    this.announcer = announcer;
    this.onChange = onChange;
    this.clock = clock;
  }

  /** Looks at every bed once. A fault in one holds up no other, and is thrown at the end. */
  public void check() {
    RuntimeException failure = null;
    synchronized (this) {
      long now = clock.millis();
      for (Watched watched : beds.values()) {
        try {
          check(watched, now);
        } catch (RuntimeException e) {
          failure =
              new IllegalStateException("bed \"" + watched.bed.settings().id() + "\": " + e, e);
        }
      }
    }
    announcer.announce();
    if (failure != null) {
      throw failure;
    }
  }

  private void check(Watched watched, long now) {
    LiveState present = watched.bed.state(now);
    List<LiveState> changes = watched.bed.takeChanges();
    changes.forEach(change -> onChange.accept(watched.bed.settings(), change));
    if (!paused.contains(watched.bed.settings().id())) {
      (changes.isEmpty() ? List.of(present) : changes)
          .forEach(state -> watched.alerts.see(state, now));
    }
  }

  /** Starts watching beds, with their alerts and timers as they were last stored. */
  public void watch(List<? extends WatchedBed> more) {
    writes.flush();
    Map<String, List<StoredAlerts.Keyed>> open =
        stored.allOpen().stream().collect(Collectors.groupingBy(keyed -> keyed.alert().bed()));
    List<Watched> ready = more.stream().map(this::load).toList();
    synchronized (this) {
      for (Watched watched : ready) {
        String id = watched.bed.settings().id();
        open.getOrDefault(id, List.of())
            .forEach(keyed -> watched.alerts.adopt(keyed, clock.millis()));
        watched.alerts.silentSince().ifPresent(watched.bed::resumeSilence);
        beds.put(id, watched);
      }
    }
  }

  private Watched load(WatchedBed bed) {
    String id = bed.settings().id();
    RuleMemory memory = stored.memory(id).map(RuleMemory::parse).orElse(RuleMemory.BLANK);
    return new Watched(
        bed,
        new BedAlerts(
            bed.settings(),
            memory,
            changed -> announcer.remember(id, changed.toJson()),
            announcer::add,
            clock.millis()));
  }

  /** Applies a watched bed's new settings. The timers run on, unless its user has changed. */
  public void follow(BedSettings changed) {
    with(changed.id(), alerts -> alerts.follow(changed, clock.millis()));
  }

  /** Stops watching a bed that has been taken away, and closes its alerts. */
  public synchronized void remove(String bed) {
    with(bed, alerts -> alerts.forget(clock.millis()));
    beds.remove(bed);
  }

  /** Stops watching beds, and leaves their alerts open for the next instance. */
  public synchronized void release(Set<String> ids) {
    beds.keySet().removeAll(ids);
  }

  /** Takes on a bed's stored open alerts that were not known here. */
  public void adopt(String bed) {
    Set<Long> known = openAlerts(bed).stream().map(Alert::id).collect(Collectors.toSet());
    writes.flush();
    stored.allOpen().stream()
        .filter(keyed -> keyed.alert().bed().equals(bed) && !known.contains(keyed.alert().id()))
        .forEach(keyed -> with(bed, alerts -> alerts.adopt(keyed, clock.millis())));
  }

  /** Closes an alert whose bed no instance has any more. */
  public void closeAbandoned(Alert alert, ZoneId zone) {
    announcer.add(AlertUpdate.abandoned(alert, zone, clock.millis()));
  }

  /** Closes a bed's alerts and forgets its user, and opens none while that user is being erased. */
  public void whileErasing(String bed, Runnable erase) {
    synchronized (this) {
      paused.add(bed);
      with(bed, alerts -> alerts.forget(clock.millis()));
    }
    try {
      announcer.announce();
      erase.run();
    } finally {
      synchronized (this) {
        paused.remove(bed);
      }
    }
  }

  /** Takes over an acknowledgement that has been stored. */
  public void update(Alert alert) {
    with(alert.bed(), alerts -> alerts.update(alert));
  }

  public synchronized boolean watches(String bed) {
    return beds.containsKey(bed);
  }

  public synchronized List<Alert> openAlerts(String bed) {
    Watched watched = beds.get(bed);
    return watched == null ? List.of() : watched.alerts.openAlerts();
  }

  /** Queues every bed's timers as they stand, for a stop. */
  public synchronized void save() {
    beds.values().forEach(watched -> watched.alerts.save(clock.millis()));
  }

  private synchronized void with(String bed, Consumer<BedAlerts> action) {
    Watched watched = beds.get(bed);
    if (watched != null) {
      action.accept(watched.alerts);
    }
  }
}
