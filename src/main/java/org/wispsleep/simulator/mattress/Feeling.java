package org.wispsleep.simulator.mattress;

import org.wispsleep.timeline.Posture;

/** What one tag's accelerometer and radio meet, forward in time. */
interface Feeling {
  /** Moves on to a time, which is never earlier than the last. */
  void advanceTo(long time);

  /** The steady part of an axis, in counts. */
  double counts(int axis);

  /** The standard deviation of the sensor's own noise, in counts. */
  default double noise() {
    return 2;
  }

  /** The standard deviation that movement adds to Y and Z, in counts; 0 when still. */
  double shake();

  /** The posture that is held, or being moved into. */
  Posture posture();

  /** A standard normal number that tells how this lie shades the tag from the antennas. */
  double shade();
}
