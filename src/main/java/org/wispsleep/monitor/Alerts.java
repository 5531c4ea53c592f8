package org.wispsleep.monitor;

import java.time.Duration;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wispsleep.alert.Alert;
import org.wispsleep.error.UserException;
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
  private final Ledger ledger;
  private final Consumer<Event> announce;
  private final InstantSource clock;
  private final Map<String, Watched> beds = new LinkedHashMap<>();

  private record Watched(LiveBed live, BedWatch watch) {}

  Alerts(
      StoredAlerts stored,
      Directory directory,
      Ledger ledger,
      Consumer<Event> announce,
      InstantSource clock) {
    this.stored = stored;
    this.directory = directory;
    this.ledger = ledger;
    this.announce = announce;
    this.clock = clock;
  }

  /** The newest alerts that opened in a span, of one user or of all. */
  public List<Alert> list(@Nullable String user, Span span, boolean onlyOpen) {
    ledger.flush();
    return stored.list(user, span, onlyOpen, LONGEST_LIST);
  }

  /** Notes that someone has seen an alert. It stays open for as long as its condition holds. */
  public Alert acknowledge(long id) {
    ledger.flush();
    boolean first = stored.acknowledge(id, clock.millis());
    Alert alert =
        stored.find(id).orElseThrow(() -> UserException.notFound("there is no alert " + id));
    if (first) {
      update(alert);
      directory
          .bedOf(alert.user())
          .ifPresent(bed -> announce.accept(new Event.AlertChange(bed, alert, "acknowledged")));
      ledger.flush();
    }
    return alert;
  }

  /** Starts watching beds, with the alerts that they had open. */
  void watch(List<LiveBed> more) {
    List<StoredAlerts.Keyed> open = stored.allOpen();
    for (LiveBed live : more) {
      BedSettings bed = live.settings();
      List<StoredAlerts.Keyed> own =
          open.stream().filter(keyed -> keyed.alert().bed().equals(bed.id())).toList();
      BedWatch watch = new BedWatch(bed, own, stored, ledger, announce);
      synchronized (this) {
        watch.closeOrphans(clock.millis());
        beds.put(bed.id(), new Watched(live, watch));
      }
    }
  }

  /** Closes the alerts of beds that have left the settings. */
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
