package org.wispsleep.posture;

import org.wispsleep.timeline.Posture;

/**
 * The hold and freeze rules (Hoque et al. 2010, section 6.2): a new posture must last before it is
 * believed, and is then dated back to its first second; a movement changes nothing until it ends.
 *
 * <p>Departures: the hold is in seconds, not tuples. A second that agrees with the old posture
 * takes one off the count and does not zero it, or two postures that look alike would leave a third
 * in place. Getting in or out of bed has a short hold, which a movement slows but does not stop.
 */
final class Smoother {
  private final Holds holds;
  private final Changes changes;
  private final Challenge presence = new Challenge();
  private final Challenge posture = new Challenge();
  private Posture held = Posture.UNKNOWN;
  private long heldSince;
  private double support;

  Smoother(Holds holds, Changes changes) {
    this.holds = holds;
    this.changes = changes;
  }

  void accept(long time, Posture decision, long elapsed, boolean moving) {
    if (decision.presence() != held.presence()) {
      challengePresence(time, decision, elapsed, moving);
      return;
    }
    presence.clear();
    if (moving && held.inBed()) {
      return;
    }
    if (decision == held) {
      support++;
      posture.retreat();
      return;
    }
    posture.advance(time, decision, elapsed, false);
    if (posture.lasted(
        held.inBed() && isProven() ? holds.postureSeconds() : holds.presenceSeconds())) {
      changePosture();
    }
  }

  /** Ends a stretch of data. What comes next starts afresh. */
  void interrupt() {
    if (held == Posture.UNKNOWN && presence.begun()) {
      adopt(presence, presence.start());
    }
    creditUnfinishedPosture();
    held = Posture.UNKNOWN;
    presence.clear();
    posture.clear();
  }

  private void challengePresence(long time, Posture decision, long elapsed, boolean moving) {
    presence.advance(time, decision, elapsed, moving);
    if (presence.lasted(holds.presenceSeconds())) {
      if (posture.begun() && posture.lasted(holds.presenceSeconds())) {
        changes.set(posture.start(), posture.favourite());
      }
      adopt(presence, presence.start());
    }
  }

  /** A posture cut short by the end of the data never had the chance to last the full hold. */
  private void creditUnfinishedPosture() {
    if (posture.begun() && posture.lasted(holds.presenceSeconds())) {
      changePosture();
    }
  }

  /** A posture in bed that was only seen in the movement of getting in gives way whole. */
  private void changePosture() {
    adopt(posture, isProven() ? posture.start() : heldSince);
  }

  private boolean isProven() {
    return support > 0 || !held.inBed();
  }

  private void adopt(Challenge winner, long since) {
    held = winner.favourite();
    heldSince = since;
    support = winner.stillSeconds(held);
    changes.set(since, held);
    presence.clear();
    posture.clear();
  }
}
