package org.wispsleep.alerting;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.alert.ActiveHours;
import org.wispsleep.alert.Alert;
import org.wispsleep.alert.AlertRule;
import org.wispsleep.alert.BedMemory;
import org.wispsleep.alert.Trigger;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.timeline.LiveState;

/** Decides when to tell someone that a bed's rules cannot be applied, and why. Not thread-safe. */
final class Unwatched {
  private static final AlertRule USUAL =
      new AlertRule(
          Trigger.UNWATCHED,
          Duration.ofMinutes(Trigger.UNWATCHED.usualMinutes()),
          ActiveHours.ALL_DAY);

  /** After a start, it takes this long to know whether the tags are silent. */
  private static final long START_UP = 15_000;

  /** A new reason must last this long before its alert takes the place of the open one. */
  private static final long SETTLED = 60_000;

  private final long started;
  private @Nullable Outage outage;
  private LiveState.Reason reason = LiveState.Reason.STARTING;
  private long reasonSince;

  Unwatched(@Nullable Outage stored, long now) {
    this.started = now;
    this.reasonSince = now;
    this.outage = stored != null && stored.lastsUntil(now) ? stored : null;
  }

  /** A bed's rules, with this one added if it has others. */
  static List<AlertRule> addTo(List<AlertRule> rules) {
    return rules.isEmpty() || rules.stream().anyMatch(rule -> rule.trigger() == Trigger.UNWATCHED)
        ? rules
        : Stream.concat(rules.stream(), Stream.of(USUAL)).toList();
  }

  @Nullable Outage outage() {
    return outage;
  }

  void see(LiveState state, BedSettings bed, long now) {
    LiveState.Reason present = state.reason();
    if (present == null) {
      outage = null;
      return;
    }
    if (present != reason || outage == null) {
      reason = present;
      reasonSince = now;
    }
    outage =
        outage == null ? Outage.beginning(state, now) : outage.after(state, now, justStarted(now));
    // Shorter silences do count, or tags that answer twice a minute would open no alert at all.
    if (isLeftToSilent(bed, now) && now - state.since() >= SETTLED) {
      outage = outage.countedFrom(now);
    }
  }

  AlertRule.Verdict judge(AlertRule rule, BedSettings bed, long now) {
    if (outage == null) {
      return AlertRule.Verdict.CLOSE;
    }
    AlertRule.Verdict verdict =
        rule.judge(LiveState.unknown(outage.since(), reason), BedMemory.BLANK, now, bed.zone());
    boolean tooSoon = reason == LiveState.Reason.STARTING && justStarted(now);
    return verdict == AlertRule.Verdict.OPEN && (tooSoon || isLeftToSilent(bed, now))
        ? AlertRule.Verdict.KEEP
        : verdict;
  }

  /** Whether an open alert gives a remedy that would no longer help. */
  boolean outdates(Alert open, long now) {
    return reason != LiveState.Reason.STARTING
        && now - reasonSince >= SETTLED
        && !open.message().equals(message());
  }

  String message() {
    return "Not being watched: "
        + switch (reason) {
          case SILENT ->
              "none of its tags is being read. Check the reader, its cables and the antennas.";
          case UNTRAINED -> "its sleeper has not been trained. Train their postures on the page.";
          case RETRAIN ->
              "its tags fit no trained posture. If they have moved or the mattress has changed,"
                  + " train again.";
          case STARTING ->
              "its tags are read too seldom to tell a posture. Check each tag's read rate, and aim"
                  + " the antennas.";
        };
  }

  private boolean justStarted(long now) {
    return started <= now && now - started < START_UP;
  }

  /** Outside its hours, the rule for silence leaves any rule that is then on to this one. */
  private boolean isLeftToSilent(BedSettings bed, long now) {
    if (reason != LiveState.Reason.SILENT || bed.alerts().stream().noneMatch(Unwatched::isSilent)) {
      return false;
    }
    List<AlertRule> on = bed.alerts().stream().filter(rule -> rule.isOn(now, bed.zone())).toList();
    return on.isEmpty() || on.stream().anyMatch(Unwatched::isSilent);
  }

  private static boolean isSilent(AlertRule rule) {
    return rule.trigger() == Trigger.SILENT;
  }
}
