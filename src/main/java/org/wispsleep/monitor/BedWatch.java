package org.wispsleep.monitor;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.wispsleep.alert.Alert;
import org.wispsleep.alert.AlertRule;
import org.wispsleep.alert.BedMemory;
import org.wispsleep.format.json.Json;
import org.wispsleep.jobs.WriteBehindQueue;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.store.StoredAlerts;
import org.wispsleep.timeline.LiveState;

/** Applies one bed's rules to its states. Not thread-safe. */
final class BedWatch {
  /** The memory is saved at each change of posture, and this often in between. */
  private static final long SAVED_EVERY = Duration.ofMinutes(5).toMillis();

  /** Ids are random, so that an alert needs no store to open, and small enough for JavaScript. */
  private static final long ID_BOUND = 1L << 53;

  private static final SecureRandom RANDOM = new SecureRandom();

  private final BedSettings bed;
  private final StoredAlerts stored;
  private final WriteBehindQueue writes;
  private final Consumer<Event> announce;
  private final Map<String, AlertRule> rules = new LinkedHashMap<>();
  private final Map<String, Alert> open = new LinkedHashMap<>();
  private BedMemory memory;
  private BedMemory saved;

  BedWatch(
      BedSettings bed,
      List<StoredAlerts.Keyed> alerts,
      StoredAlerts stored,
      WriteBehindQueue writes,
      Consumer<Event> announce) {
    this.bed = bed;
    this.stored = stored;
    this.writes = writes;
    this.announce = announce;
    this.memory =
        stored
            .memory(bed.id())
            .map(json -> Json.read(json, BedMemory.class))
            .orElse(BedMemory.BLANK);
    this.saved = memory;
    bed.alerts().forEach(rule -> rules.put(rule.key(), rule));
    alerts.forEach(keyed -> open.put(keyed.key(), keyed.alert()));
  }

  /** Closes the alerts of rules, or of a user, that have left the settings. */
  void closeOrphans(long now) {
    Map.copyOf(open)
        .forEach(
            (key, alert) -> {
              if (!rules.containsKey(key) || !alert.user().equals(bed.user())) {
                close(key, now);
              }
            });
  }

  void see(LiveState state, long now) {
    if (rules.isEmpty()) {
      return;
    }
    memory = memory.after(state, now);
    if (memory.postureSince() != saved.postureSince()
        || memory.known() - saved.known() >= SAVED_EVERY) {
      save();
    }
    rules.forEach(
        (key, rule) -> {
          AlertRule.Verdict verdict = rule.judge(state, memory, now, bed.zone());
          if (verdict == AlertRule.Verdict.OPEN && !open.containsKey(key)) {
            open(key, rule, now);
          } else if (verdict == AlertRule.Verdict.CLOSE) {
            close(key, now);
          }
        });
  }

  List<Alert> openAlerts() {
    return List.copyOf(open.values());
  }

  /** Takes over an acknowledgement that has been stored. */
  void update(Alert alert) {
    open.replaceAll((key, mine) -> mine.id() == alert.id() ? alert : mine);
  }

  /** Takes on an open alert that another instance stored. A rule keeps only one open. */
  void adopt(StoredAlerts.Keyed keyed, long now) {
    Alert mine = open.putIfAbsent(keyed.key(), keyed.alert());
    if (mine != null && mine.id() != keyed.alert().id()) {
      open.put(keyed.key(), keyed.alert());
      close(keyed.key(), now);
      open.put(keyed.key(), mine);
    }
  }

  /** Forgets a user who is being erased. */
  void forget() {
    open.clear();
    memory = BedMemory.BLANK;
    save();
  }

  private void save() {
    saved = memory;
    String json = Json.write(memory);
    writes.put(this, () -> stored.remember(bed.id(), json));
  }

  private void open(String key, AlertRule rule, long now) {
    Alert alert =
        new Alert(
            RANDOM.nextLong(1, ID_BOUND),
            bed.id(),
            bed.user(),
            rule.trigger(),
            rule.message(memory),
            now,
            null,
            null);
    open.put(key, alert);
    writes.add(() -> stored.open(alert, key));
    announce.accept(new Event.AlertChange(bed, alert, "opened"));
  }

  private void close(String key, long now) {
    Alert alert = open.remove(key);
    if (alert != null) {
      writes.add(() -> stored.close(alert.id(), now));
      if (alert.user().equals(bed.user())) {
        announce.accept(new Event.AlertChange(bed, alert.closedAt(now), "closed"));
      }
    }
  }
}
