package org.wispsleep.movement;

import org.wispsleep.wisp.Second;
import org.wispsleep.wisp.TagSamples;

/**
 * The change of one tag's axes from sample to sample. It is not divided by the time between them:
 * noise, which the thresholds describe, does not depend on that time.
 */
final class Derivative {
  /** Closer samples are skipped, or a smooth movement would vanish on a fast tag. */
  private static final long LEAST_STEP = 50;

  /** There is no derivative across a longer gap. */
  private static final long LONGEST_STEP = 1500;

  private final float[] previous;
  private final float[] change;
  private final float[] changeBefore;
  private long time = Long.MIN_VALUE / 2;
  private long step;

  Derivative(int axes) {
    previous = new float[axes];
    change = new float[axes];
    changeBefore = new float[axes];
  }

  /** Moves on to a sample, and says whether it has a derivative. */
  boolean advance(Second second, TagSamples samples, int sample) {
    long now = second.start() + samples.millis(sample);
    if (now - time < LEAST_STEP) {
      return false;
    }
    step = now - time;
    time = now;
    for (int axis = 0; axis < change.length; axis++) {
      float value = samples.value(sample, axis);
      changeBefore[axis] = change[axis];
      change[axis] = value - previous[axis];
      previous[axis] = value;
    }
    return step <= LONGEST_STEP;
  }

  /** The size of the newest change on an axis, in counts. */
  float change(int axis) {
    return Math.abs(change[axis]);
  }

  /** Whether the newest change is past the limit of any axis. */
  boolean exceeds(double[] limits) {
    for (int axis = 0; axis < limits.length; axis++) {
      if (change(axis) > limits[axis]) {
        return true;
      }
    }
    return false;
  }

  /** Whether the newest change undid the one before it, as after a spike. */
  boolean isBack(double[] limits) {
    for (int axis = 0; axis < limits.length; axis++) {
      if (Math.abs(change[axis] + changeBefore[axis]) > limits[axis]) {
        return false;
      }
    }
    return true;
  }

  /** When the newest change began. */
  long from() {
    return time - step;
  }

  /** When the newest change ended. */
  long to() {
    return time;
  }
}
