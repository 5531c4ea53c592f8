package org.wispsleep.alert;

import java.time.Duration;
import java.time.ZoneId;
import java.util.OptionalLong;
import org.wispsleep.Internal;
import org.wispsleep.timeline.LiveState;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.Presence;

/**
 * One rule of one bed.
 *
 * @param after how long the condition must have lasted
 */
public record AlertRule(Trigger trigger, Duration after, ActiveHours hours) {
  /** What a rule says about its alert. */
  public enum Verdict {
    OPEN,
    CLOSE,
    /** The bed's state is unknown, so an open alert stays open, and no new one opens. */
    KEEP
  }

  /** Tells this rule from the bed's others, also across a restart. */
  public String key() {
    return trigger + " " + after + " " + hours.from() + "-" + hours.to();
  }

  /** Whether a time lies in the rule's hours. */
  @Internal
  public boolean isOn(long now, ZoneId zone) {
    return hours.began(now, zone).isPresent();
  }

  public Verdict judge(LiveState state, BedMemory memory, long now, ZoneId zone) {
    OptionalLong began = hours.began(now, zone);
    if (began.isEmpty()) {
      return Verdict.CLOSE;
    }
    if (trigger == Trigger.SILENT) {
      return silence(state, now);
    }
    if (trigger == Trigger.UNWATCHED && state.presence() == Presence.UNKNOWN) {
      return now - state.since() >= after.toMillis() ? Verdict.OPEN : Verdict.KEEP;
    }
    if (state.presence() == Presence.UNKNOWN) {
      // Someone who was out of bed when the sensors failed is not known to be back.
      return trigger == Trigger.NOT_BACK && isAway(memory, now, began.getAsLong())
          ? Verdict.OPEN
          : Verdict.KEEP;
    }
    return holds(memory, now, began.getAsLong()) ? Verdict.OPEN : Verdict.CLOSE;
  }

  /** What to tell a carer. */
  public String message(BedMemory memory) {
    String length =
        after.toSeconds() % 60 == 0 ? after.toMinutes() + " min" : after.toSeconds() + " s";
    return switch (trigger) {
      case LEFT_BED -> "Left the bed";
      case NOT_BACK -> "Not back in bed after " + length;
      case SITTING_UP -> "Sitting up";
      case SAME_POSTURE -> "In the same posture (" + memory.posture() + ") for " + length;
      case SUPINE -> "On the back for " + length;
      case RESTLESS -> "Restless for " + length;
      case SILENT -> "The sensors are silent";
      case UNWATCHED -> "Not being watched";
    };
  }

  private Verdict silence(LiveState state, long now) {
    if (state.reason() == LiveState.Reason.SILENT) {
      return now - state.since() >= after.toMillis() ? Verdict.OPEN : Verdict.KEEP;
    }
    return state.reason() == LiveState.Reason.STARTING ? Verdict.KEEP : Verdict.CLOSE;
  }

  private boolean holds(BedMemory memory, long now, long began) {
    boolean lasted = now - memory.postureSince() >= after.toMillis();
    return switch (trigger) {
      case LEFT_BED, NOT_BACK -> isAway(memory, now, began);
      case SITTING_UP -> lasted && memory.posture() == Posture.SITTING && memory.before().isLying();
      case SAME_POSTURE -> lasted && memory.posture().inBed();
      case SUPINE -> lasted && memory.posture() == Posture.SUPINE;
      case RESTLESS ->
          memory.posture().inBed() && memory.restlessFor(now) >= Math.max(1, after.toMillis());
      case SILENT, UNWATCHED -> false;
    };
  }

  /** A bed that has been empty since the morning raises nothing when the evening's hours begin. */
  private boolean isAway(BedMemory memory, long now, long began) {
    long due = memory.presenceSince() + after.toMillis();
    return memory.left() && due <= now && due >= began;
  }
}
