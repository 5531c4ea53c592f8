package org.wispsleep.alert;

import java.time.Duration;
import org.wispsleep.timeline.LiveState;
import org.wispsleep.timeline.Posture;

/**
 * What alert rules remember of a bed. It runs on through a short time of unknown state, so that an
 * outage or a restart does not reset a timer.
 *
 * @param posture the last known one
 * @param before the known posture before that
 * @param left whether the person is out of bed and was seen in it before
 * @param known when the posture was last known
 * @param stirring when the present run of movements began
 * @param moved when the bed last moved
 */
public record BedMemory(
    Posture posture,
    long postureSince,
    Posture before,
    long presenceSince,
    boolean left,
    long known,
    long stirring,
    long moved) {

  public static final BedMemory BLANK =
      new BedMemory(Posture.UNKNOWN, 0, Posture.UNKNOWN, 0, false, 0, 0, 0);

  /** After a longer time unknown, the person may have turned unseen. */
  private static final long LONGEST_BRIDGED = Duration.ofMinutes(15).toMillis();

  /** After a longer time unknown, an empty bed is no news. */
  private static final long LONGEST_REMEMBERED = Duration.ofHours(6).toMillis();

  /**
   * A change is dated back by at most this, so that a reader's wrong clock cannot run down a timer.
   */
  private static final long LONGEST_BACKDATED = 60_000;

  private static final long RESTLESS_PAUSE = 60_000;

  /** The memory after seeing a state. */
  public BedMemory after(LiveState state, long now) {
    if (now < known) {
      return earlierBy(known - now).after(state, now);
    }
    if (state.posture() == Posture.UNKNOWN) {
      return this;
    }
    BedMemory old = now - known > LONGEST_REMEMBERED ? BLANK : this;
    long since = Math.max(now - LONGEST_BACKDATED, Math.min(now, state.since()));
    boolean samePosture = state.posture() == old.posture && now - known <= LONGEST_BRIDGED;
    boolean samePresence = state.presence() == old.posture.presence();
    return new BedMemory(
        state.posture(),
        samePosture ? old.postureSince : since,
        samePosture ? old.before : old.posture,
        samePresence ? old.presenceSince : since,
        samePresence ? old.left : old.posture.inBed(),
        now,
        state.moving() && now - old.moved > RESTLESS_PAUSE ? now : old.stirring,
        state.moving() ? now : old.moved);
  }

  /** The clock has been set back, and the timers go back with it. */
  private BedMemory earlierBy(long step) {
    return new BedMemory(
        posture,
        postureSince - step,
        before,
        presenceSince - step,
        left,
        known - step,
        stirring - step,
        moved - step);
  }

  /** How long movements have followed one another without a minute's pause. */
  long restlessFor(long now) {
    return now - moved > RESTLESS_PAUSE ? 0 : moved - stirring;
  }
}
