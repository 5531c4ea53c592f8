package org.wispsleep.calibration;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.wispsleep.wisp.TagSamples;

/**
 * One tag's last two minutes, and what it has shown of the bed so far. Times count whole seconds.
 */
final class TagTilt {
  /** For normal noise, the standard deviation over the mean step between two samples. */
  static final double SD_PER_STEP = Math.sqrt(Math.PI) / 2;

  /** What a sleeper is taken to tilt a tag by, in degrees, until this bed has shown its own. */
  private static final double FIRST_GUESS = 7;

  private static final int KEPT = 128;

  /** The running totals for each second: the three axes, the steps, and the count. */
  private static final int TOTALS = 5;

  /** No mattress tilts this far, so the sensor has failed. */
  private static final double IMPOSSIBLE = 75;

  private static final int FROZEN_AFTER = 12;

  /** A sensor with less noise than this, in counts, may well repeat itself. */
  private static final double NEVER_STILL = 1;

  private final Calibration.Tag zero;
  private final double[] totals = new double[KEPT * TOTALS];
  private final float[] last = new float[3];
  private final float[] beforeLast = new float[3];
  private long newest = Long.MIN_VALUE / 2;
  private int samples;
  private int repeats;
  private Tilt empty;
  private double usual = FIRST_GUESS;
  private boolean displaced;
  private boolean impossible;

  TagTilt(Calibration.Tag zero) {
    this.zero = zero;
    double scale = zero.countsPerDegree();
    this.empty =
        new Tilt(
            zero.empty().get(0) / scale,
            zero.empty().get(1) / scale,
            zero.empty().get(2) / scale,
            0);
  }

  int tag() {
    return zero.tag();
  }

  /** Takes the next second, with the tag's samples in it if it has any. */
  void add(long second, @Nullable TagSamples heard) {
    if (second - newest >= KEPT) {
      Arrays.fill(totals, 0);
      samples = 0;
    } else {
      for (long next = newest + 1; next <= second; next++) {
        System.arraycopy(totals, slot(next - 1), totals, slot(next), TOTALS);
      }
    }
    newest = second;
    for (int i = 0; heard != null && i < heard.size(); i++) {
      add(heard, i);
    }
  }

  /** Each sample counts as the median of the last three, which takes out a lone glitch. */
  private void add(TagSamples heard, int sample) {
    int at = slot(newest);
    double[] median = new double[3];
    double step = 0;
    for (int axis = 0; axis < 3; axis++) {
      float value = heard.value(sample, axis);
      median[axis] =
          Math.max(
                  Math.min(value, last[axis]),
                  Math.min(Math.max(value, last[axis]), beforeLast[axis]))
              / zero.countsPerDegree();
      step += Math.abs(value - last[axis]) / 3 / zero.countsPerDegree();
      beforeLast[axis] = last[axis];
      last[axis] = value;
    }
    repeats = step == 0 ? repeats + 1 : 0;
    samples = Math.min(3, samples + 1);
    if (samples == 3) {
      impossible = new Tilt(median[0], median[1], median[2], 0).minus(empty).degrees() > IMPOSSIBLE;
      if (!impossible) {
        for (int axis = 0; axis < 3; axis++) {
          totals[at + axis] += median[axis];
        }
        totals[at + 3] += Math.min(step, 20);
        totals[at + 4]++;
      }
    }
  }

  /** The mean from one second up to another; null if the tag was not read then. */
  @Nullable Tilt mean(long from, long to) {
    double count = total(4, from, to);
    if (count < 1) {
      return null;
    }
    // A few samples can step twice as far as usual by chance.
    double shaking = shaking(from, to);
    double noise = zero.noise() * (shaking > 2 ? shaking : 1);
    return new Tilt(
        total(0, from, to) / count,
        total(1, from, to) / count,
        total(2, from, to) / count,
        1.2 * noise * noise / count);
  }

  /** How many times its usual noise the tag has shown; 0 if it was not read. */
  double shaking(long from, long to) {
    return SD_PER_STEP * total(3, from, to) / Math.max(1, total(4, from, to)) / zero.noise();
  }

  /** Whether its sensor gives values that cannot be true, or has stopped changing. */
  boolean hasFailed() {
    return impossible
        || (repeats >= FROZEN_AFTER && zero.noise() * zero.countsPerDegree() > NEVER_STILL);
  }

  /** The change from the empty bed. */
  Tilt load(Tilt mean) {
    return mean.minus(empty);
  }

  double usual() {
    return usual;
  }

  boolean isDisplaced() {
    return displaced;
  }

  void displace() {
    displaced = true;
  }

  /**
   * Moves the empty bed's tilt a share of the way to a mean, or all the way if it no longer held.
   */
  void followEmpty(Tilt mean, double share) {
    empty = empty.towards(mean, displaced ? 1 : share);
    displaced = false;
  }

  void followOccupied(Tilt mean, double share) {
    usual += share * (load(mean).degrees() - usual);
  }

  private double total(int which, long from, long to) {
    long first = Math.max(from, newest - KEPT + 2);
    long end = Math.min(to, newest + 1);
    return end <= first ? 0 : totals[slot(end - 1) + which] - totals[slot(first - 1) + which];
  }

  private static int slot(long second) {
    return TOTALS * (int) (second & (KEPT - 1));
  }
}
