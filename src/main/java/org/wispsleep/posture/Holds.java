package org.wispsleep.posture;

/**
 * How long a new decision must last before it is believed.
 *
 * @param postureSeconds for a change of posture in bed
 * @param presenceSeconds for getting in or out of bed
 */
public record Holds(int postureSeconds, int presenceSeconds) {
  public static final Holds DEFAULT = new Holds(20, 3);

  /** A decision that has seen the next second has already waited out one second of the hold. */
  Holds afterLookingAhead() {
    return new Holds(postureSeconds, Math.max(1, presenceSeconds - 1));
  }
}
