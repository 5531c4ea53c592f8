package org.wispsleep.monitor;

import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.wispsleep.alert.Alert;
import org.wispsleep.registry.Registry;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.store.Board;
import org.wispsleep.timeline.LiveState;

/** The states that instances have published of their beds. Empty with a store of one's own. */
final class PeerBeds {
  static final String UNDRIVEN =
      "no instance is known to drive it; check the database, and that a running instance lists it"
          + " under its reader, whose id no other reader may have";

  /** With no news for this long, nothing is known of any other instance. */
  private static final long STALE = Duration.ofSeconds(5).toNanos();

  private final Registry registry;
  private final InstantSource clock;
  private final Map<String, Bed> beds = new TreeMap<>();
  private final Map<String, Long> lastAlive = new HashMap<>();
  private final long started;
  private Set<String> alive = Set.of();
  private Set<String> announcedAlive = Set.of();
  private long looked;

  private record Bed(String instance, BedSettings settings, BedStatus status) {}

  PeerBeds(Registry registry, InstantSource clock) {
    this.registry = registry;
    this.clock = clock;
    this.started = clock.millis();
  }

  synchronized void update(Board.News news, boolean allBeds) {
    if (allBeds) {
      beds.clear();
    }
    boolean changed = allBeds;
    for (Board.Published published : news.beds()) {
      changed |=
          SharedBed.read(published.status())
              .map(bed -> put(published.instance(), bed))
              .orElse(false);
    }
    if (changed) {
      registry.setElsewhere(beds.values().stream().map(Bed::settings).toList());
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

  /** Says whether the registry has yet to hear of the bed as it is now. */
  private boolean put(String instance, BedStatus bed) {
    List<Integer> tags = bed.tags().stream().map(TagStatus::tag).toList();
    BedSettings settings =
        new BedSettings(bed.id(), bed.user(), bed.zone(), bed.reader(), tags, List.of());
    Bed before = beds.put(bed.id(), new Bed(instance, settings, bed));
    return before == null || !before.settings.equals(settings);
  }
}
