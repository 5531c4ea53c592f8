package org.wispsleep.monitor;

import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wispsleep.alert.Alert;
import org.wispsleep.error.UserException;
import org.wispsleep.jobs.WriteBehindQueue;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.store.StoredAlerts;
import org.wispsleep.timeline.LiveState;
import org.wispsleep.timeline.Span;

/**
 * Watches the beds' live states, and announces their changes and alerts. It never waits for the
 * store.
 */
public final class Alerts {
  /** One list holds at most this many alerts, the newest. */
  public static final int LONGEST_LIST = 10_000;

  static final Duration INTERVAL = Duration.ofMillis(200);

  private final StoredAlerts stored;
  private final Directory directory;
  private final WriteBehindQueue writes;
  private final Consumer<Event> announce;
  private final PeerNotices notices;
  private final InstantSource clock;
  private final Map<String, Watched> beds = new LinkedHashMap<>();

  private record Watched(LiveBed live, BedWatch watch) {}

  Alerts(
      StoredAlerts stored,
      Directory directory,
      WriteBehindQueue writes,
      Consumer<Event> announce,
      PeerNotices notices,
      InstantSource clock) {
    this.notices = notices;
    this.stored = stored;
    this.directory = directory;
    this.writes = writes;
    this.announce = announce;
    this.clock = clock;
  }

  /** The newest alerts that opened in a span, of one user or of all. */
  public List<Alert> list(@Nullable String user, Span span, boolean onlyOpen) {
    writes.flush();
    return stored.list(user, span, onlyOpen, LONGEST_LIST);
  }

  /** Notes that someone has seen an alert. It stays open for as long as its condition holds. */
  public Alert acknowledge(long id) {
    writes.flush();
    boolean first = stored.acknowledge(id, clock.millis());
    Alert alert =
        stored.find(id).orElseThrow(() -> UserException.notFound("there is no alert " + id));
    if (first) {
      announceAcknowledged(alert);
      writes.flush();
    }
    return alert;
  }

  /** Takes over an acknowledgement that another instance has stored. */
  void acknowledgedElsewhere(long id) {
    stored.find(id).ifPresent(this::announceAcknowledged);
  }

  /** Only the instance that watches a bed announces its alerts, so that each is sent once. */
  private void announceAcknowledged(Alert alert) {
    update(alert);
    directory
        .bedOf(alert.user())
        .ifPresent(
            bed -> {
              if (watches(bed.id())) {
                announce.accept(new Event.AlertChange(bed, alert, "acknowledged"));
              } else {
                notices.tell(PeerNotices.Kind.ACKNOWLEDGED, bed.id(), Long.toString(alert.id()));
              }
            });
  }

  private synchronized boolean watches(String bed) {
    return beds.containsKey(bed);
  }

  /** Stops watching beds, and leaves their alerts open for the next instance. */
  synchronized void release(Set<String> ids) {
    beds.keySet().removeAll(ids);
  }

  /** Takes on a bed's stored open alerts that were not known here. */
  void adopt(String bed) {
    Set<Long> known = openAlerts(bed).stream().map(Alert::id).collect(Collectors.toSet());
    writes.flush();
    List<StoredAlerts.Keyed> open = stored.allOpen();
    synchronized (this) {
      Watched watched = beds.get(bed);
      if (watched != null) {
        open.stream()
            .filter(keyed -> keyed.alert().bed().equals(bed) && !known.contains(keyed.alert().id()))
            .forEach(keyed -> watched.watch.adopt(keyed, clock.millis()));
        watched.watch.closeOrphans(clock.millis());
      }
    }
  }

  /** Starts watching beds, with the alerts that they had open. */
  void watch(List<LiveBed> more) {
    List<StoredAlerts.Keyed> open = stored.allOpen();
    List<Watched> ready = new ArrayList<>();
    for (LiveBed live : more) {
      BedSettings bed = live.settings();
      List<StoredAlerts.Keyed> own =
          open.stream().filter(keyed -> keyed.alert().bed().equals(bed.id())).toList();
      ready.add(new Watched(live, new BedWatch(bed, own, stored, writes, announce)));
    }
    synchronized (this) {
      for (Watched bed : ready) {
        bed.watch.closeOrphans(clock.millis());
        beds.put(bed.live.settings().id(), bed);
      }
    }
  }

  /** Closes the alerts of beds that have left the settings. Not for a shared store. */
  void closeAbandoned() {
    Set<String> known = directory.beds().stream().map(BedSettings::id).collect(Collectors.toSet());
    stored.allOpen().stream()
        .filter(keyed -> !known.contains(keyed.alert().bed()))
        .forEach(keyed -> stored.close(keyed.alert().id(), clock.millis()));
  }

  synchronized List<Alert> openAlerts(String bed) {
    Watched watched = beds.get(bed);
    return watched == null ? List.of() : watched.watch.openAlerts();
  }

  /** Looks at every bed once. */
  synchronized void check() {
    long now = clock.millis();
    for (Watched bed : beds.values()) {
      LiveState present = bed.live.state(now);
      List<LiveState> changes = bed.live.takeChanges();
      for (LiveState change : changes) {
        announce.accept(new Event.State(bed.live.settings(), change));
        bed.watch.see(change, now);
      }
      if (changes.isEmpty()) {
        bed.watch.see(present, now);
      }
    }
  }

  /** Forgets a bed's user, who is being erased. */
  synchronized void forget(String bed) {
    Watched watched = beds.get(bed);
    if (watched != null) {
      watched.watch.forget();
    }
  }

  private synchronized void update(Alert alert) {
    Watched watched = beds.get(alert.bed());
    if (watched != null) {
      watched.watch.update(alert);
    }
  }
}
