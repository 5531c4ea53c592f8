package org.wispsleep.alerting;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wispsleep.alert.Alert;
import org.wispsleep.alert.AlertRule;
import org.wispsleep.alert.BedMemory;
import org.wispsleep.alert.Trigger;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.store.StoredAlerts;
import org.wispsleep.timeline.LiveState;

/** Opens and closes one bed's alerts by its rules. Not thread-safe. */
final class BedAlerts {
  /** The memory is saved whenever a timer starts, and this often in between. */
  private static final long SAVED_EVERY = Duration.ofMinutes(5).toMillis();

  /** A run of movements is saved more often, since a minute's pause ends it. */
  private static final long SAVED_WHILE_RESTLESS = 15_000;

  /** Ids are random, so that an alert needs no store to open, and small enough for JavaScript. */
  private static final long ID_BOUND = 1L << 53;

  private static final SecureRandom RANDOM = new SecureRandom();

  private final Consumer<RuleMemory> remember;
  private final Consumer<AlertUpdate> announce;
  private final Map<String, AlertRule> rules = new LinkedHashMap<>();
  private final Map<String, Alert> open = new LinkedHashMap<>();
  private final BriefSits briefSits = new BriefSits();
  private BedSettings bed;
  private BedMemory memory;
  private Unwatched unwatched;
  private RuleMemory saved;
  private long savedAt;
  private boolean timesRestlessness;

  BedAlerts(
      BedSettings bed,
      RuleMemory stored,
      Consumer<RuleMemory> remember,
      Consumer<AlertUpdate> announce,
      long now) {
    this.bed = bed;
    this.remember = remember;
    this.announce = announce;
    this.memory = stored.bed();
    this.unwatched = new Unwatched(stored.outage(), now);
    this.saved = stored;
    this.savedAt = memory.known();
    follow(bed, now);
  }

  /** Takes on a bed's settings. The alerts of rules, or of a user, that have gone are closed. */
  void follow(BedSettings changed, long now) {
    if (!changed.user().equals(bed.user())) {
      forget(now);
    }
    bed = changed;
    rules.clear();
    Unwatched.addTo(bed.alerts()).forEach(rule -> rules.put(rule.key(), rule));
    timesRestlessness = bed.alerts().stream().anyMatch(rule -> rule.trigger() == Trigger.RESTLESS);
    List.copyOf(open.keySet()).stream()
        .filter(key -> !rules.containsKey(key))
        .forEach(key -> close(key, now));
  }

  /**
   * Takes on a stored open alert, or closes it if its rule or user has gone, or has one already.
   */
  void adopt(StoredAlerts.Keyed keyed, long now) {
    Alert alert = keyed.alert();
    Alert mine = open.get(keyed.key());
    if (mine == null && rules.containsKey(keyed.key()) && alert.user().equals(bed.user())) {
      open.put(keyed.key(), alert);
    } else if (mine == null || mine.id() != alert.id()) {
      announce.accept(AlertUpdate.abandoned(alert, bed.zone(), now));
    }
  }

  void see(LiveState state, long now) {
    if (!rules.isEmpty()) {
      briefSits.pass(state, now).forEach(shown -> apply(shown, now));
    }
  }

  private void apply(LiveState state, long now) {
    memory = memory.after(state, now);
    unwatched.see(state, bed, now);
    if (isWorthSaving(now)) {
      save(now);
    }
    rules.forEach((key, rule) -> apply(key, rule, state, now));
  }

  /** When the tags fell silent, if they were so at the last look. */
  Optional<Long> silentSince() {
    return Optional.ofNullable(unwatched.outage()).map(Outage::silentSince);
  }

  List<Alert> openAlerts() {
    return List.copyOf(open.values());
  }

  /** Takes over an acknowledgement that has been stored. */
  void update(Alert alert) {
    open.replaceAll((key, mine) -> mine.id() == alert.id() ? alert : mine);
  }

  /** Closes the alerts, and forgets the user. */
  void forget(long now) {
    List.copyOf(open.keySet()).forEach(key -> close(key, now));
    memory = BedMemory.BLANK;
    unwatched = new Unwatched(null, now);
    save(now);
  }

  void save(long now) {
    RuleMemory present = new RuleMemory(memory, unwatched.outage());
    if (!present.equals(saved)) {
      saved = present;
      remember.accept(present);
    }
    savedAt = now;
  }

  private boolean isWorthSaving(long now) {
    return memory.postureSince() != saved.bed().postureSince()
        || Math.abs(now - savedAt) >= SAVED_EVERY
        || (timesRestlessness && memory.moved() - saved.bed().moved() >= SAVED_WHILE_RESTLESS)
        || differ(saved.outage(), unwatched.outage());
  }

  private static boolean differ(@Nullable Outage before, @Nullable Outage now) {
    if (before == null || now == null) {
      return !Objects.equals(before, now);
    }
    return !Objects.equals(before.silentSince(), now.silentSince());
  }

  private void apply(String key, AlertRule rule, LiveState state, long now) {
    boolean watching = rule.trigger() != Trigger.UNWATCHED;
    AlertRule.Verdict verdict =
        watching ? rule.judge(state, memory, now, bed.zone()) : unwatched.judge(rule, bed, now);
    Alert present = open.get(key);
    if (verdict == AlertRule.Verdict.CLOSE
        || (verdict == AlertRule.Verdict.OPEN
            && !watching
            && present != null
            && unwatched.outdates(present, now))) {
      close(key, now);
    }
    if (verdict == AlertRule.Verdict.OPEN && !open.containsKey(key)) {
      String message = watching ? rule.message(memory) : unwatched.message();
      Alert alert =
          new Alert(
              RANDOM.nextLong(1, ID_BOUND),
              bed.id(),
              bed.user(),
              rule.trigger(),
              message,
              now,
              null,
              null);
      open.put(key, alert);
      // What the alert rests on must outlive a crash with it.
      save(now);
      announce.accept(new AlertUpdate(bed, alert, key, "opened"));
    }
  }

  private void close(String key, long now) {
    Alert alert = open.remove(key);
    if (alert != null) {
      announce.accept(new AlertUpdate(bed, alert.closedAt(now), key, "closed"));
    }
  }
}
