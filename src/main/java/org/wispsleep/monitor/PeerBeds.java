package org.wispsleep.monitor;

import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.wispsleep.alert.Alert;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.store.Board;
import org.wispsleep.timeline.LiveState;

/** The beds that instances have published, kept in memory. Empty with a store of one's own. */
final class PeerBeds {
  static final String UNDRIVEN =
      "no instance is known to drive it; check the database, and that a running instance lists it"
          + " under its reader, whose id no other reader may have";

  /** With no news for this long, nothing is known of any other instance. */
  private static final long STALE = Duration.ofSeconds(5).toNanos();

  private final InstantSource clock;
  private final Map<String, Bed> beds = new TreeMap<>();
  private final Map<String, String> bedOfUser = new HashMap<>();
  private final Map<String, Long> lastAlive = new HashMap<>();
  private final long started;
  private Set<String> alive = Set.of();
  private Set<String> announcedAlive = Set.of();
  private long looked;

  private record Bed(String instance, BedSettings settings, BedStatus status) {}

  PeerBeds(InstantSource clock) {
    this.clock = clock;
    this.started = clock.millis();
  }

  synchronized void update(Board.News news, boolean allBeds) {
    if (allBeds) {
      beds.clear();
      bedOfUser.clear();
    }
    for (Board.Published published : news.beds()) {
      SharedBed.read(published.status()).ifPresent(bed -> put(published.instance(), bed));
    }
    alive = news.alive();
    alive.forEach(instance -> lastAlive.put(instance, clock.millis()));
    looked = System.nanoTime();
  }

  /** The beds whose instance has come or gone since the last call. */
  synchronized List<BedSettings> takeTurned() {
    Set<String> before = announcedAlive;
    Set<String> now = alive();
    announcedAlive = now;
    return before.equals(now)
        ? List.of()
        : beds.values().stream()
            .filter(bed -> before.contains(bed.instance) != now.contains(bed.instance))
            .map(Bed::settings)
            .toList();
  }

  /** Other instances' settings, without their alert rules. */
  synchronized List<BedSettings> beds() {
    return beds.values().stream().map(Bed::settings).toList();
  }

  synchronized Optional<BedSettings> bed(String id) {
    return Optional.ofNullable(beds.get(id)).map(Bed::settings);
  }

  synchronized Optional<BedSettings> bedOf(String user) {
    return Optional.ofNullable(bedOfUser.get(user))
        .flatMap(this::bed)
        .filter(bed -> bed.user().equals(user));
  }

  /** A bed as its owner sees it, or unknown if it has no living owner. */
  synchronized BedStatus status(BedSettings settings) {
    Bed bed = beds.get(settings.id());
    if (bed != null && alive().contains(bed.instance)) {
      return bed.status;
    }
    long since = bed == null ? started : lastAlive.getOrDefault(bed.instance, started);
    List<Alert> alerts = bed == null ? List.of() : bed.status.alerts();
    return new BedStatus(
        settings.id(),
        settings.user(),
        settings.zone(),
        settings.reader(),
        bed != null && bed.status.trained(),
        LiveState.unknown(since, LiveState.Reason.SILENT),
        settings.tags().stream().map(tag -> new TagMeter(tag).status(since)).toList(),
        List.of(UNDRIVEN),
        alerts);
  }

  private Set<String> alive() {
    return System.nanoTime() - looked < STALE ? alive : Set.of();
  }

  private void put(String instance, BedStatus bed) {
    List<Integer> tags = bed.tags().stream().map(TagStatus::tag).toList();
    BedSettings settings =
        new BedSettings(bed.id(), bed.user(), bed.zone(), bed.reader(), tags, List.of());
    beds.put(bed.id(), new Bed(instance, settings, bed));
    bedOfUser.put(bed.user(), bed.id());
  }
}
