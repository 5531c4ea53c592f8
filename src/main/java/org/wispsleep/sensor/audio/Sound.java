package org.wispsleep.sensor.audio;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.wispsleep.timeline.Span;

/**
 * One short sound, less its background, and the rule that tells whether it is a snore. Times count
 * from the start of the recording. Loud moments weigh most in every measure.
 *
 * @param level the root mean square, in dBFS
 * @param body the milliseconds that its energy would last at its peak power
 * @param drone the share of its power that lies below 300 Hz
 * @param change the share of its power that moves to other frequencies from one hop to the next
 * @param drift the same over 200 ms
 * @param rattle see {@link Rattle#depth}
 */
record Sound(
    long start,
    long end,
    double level,
    double body,
    double drone,
    double change,
    double drift,
    double rattle)
    implements Span {
  private static final int DRONE_BINS = Spectrum.bin(300);
  private static final int DRIFT_HOPS = 200 / Spectrum.HOP_MILLIS;

  /** Knocks and footsteps are over sooner. */
  private static final double LEAST_BODY = 120;

  /** Cries, alarms and the hiss of plain breathing lie higher. */
  private static final double LEAST_DRONE = 0.2;

  /** A motor is steadier than any throat. */
  private static final double LEAST_DRIFT = 0.14;

  /** Speech moves on from vowel to vowel. */
  private static final double MOST_DRIFT = 0.7;

  /** Noise changes by about a half. */
  private static final double MOST_CHANGE_OF_A_TONE = 0.3;

  private static final double LEAST_RATTLE = 0.165;

  static Sound of(long start, List<Spectrum> spectra, double[] background) {
    double[] powers = new double[spectra.size()];
    double[][] shares = new double[spectra.size()][Spectrum.BINS];
    double drone = 0;
    for (int i = 0; i < powers.length; i++) {
      Spectrum spectrum = spectra.get(i);
      double[] own = shares[i];
      Arrays.setAll(own, k -> Math.max(Double.MIN_NORMAL, spectrum.power(k) - background[k]));
      double power = StatUtils.sum(own);
      drone += StatUtils.sum(own, 0, DRONE_BINS);
      Arrays.setAll(own, k -> own[k] / power);
      powers[i] = power;
    }
    double energy = StatUtils.sum(powers);
    return new Sound(
        start,
        start + (long) spectra.size() * Spectrum.HOP_MILLIS,
        10 * Math.log10(energy / spectra.size()),
        energy / StatUtils.max(powers) * Spectrum.HOP_MILLIS,
        drone / energy,
        change(shares, powers, 1),
        change(shares, powers, DRIFT_HOPS),
        Rattle.depth(spectra.stream().flatMapToDouble(Spectrum::hop).toArray()));
  }

  /** A snore is a sustained, low sound that either holds a pitch or rattles. */
  boolean isSnore() {
    return body >= LEAST_BODY
        && drone >= LEAST_DRONE
        && drift >= LEAST_DRIFT
        && drift <= MOST_DRIFT
        && (change <= MOST_CHANGE_OF_A_TONE || rattle >= LEAST_RATTLE);
  }

  /** The mean share of the power that moves over some hops; 1 if the sound is not that long. */
  private static double change(double[][] shares, double[] powers, int hops) {
    double moved = 0;
    double compared = 0;
    for (int i = hops; i < powers.length; i++) {
      moved += powers[i] * MathArrays.distance1(shares[i], shares[i - hops]) / 2;
      compared += powers[i];
    }
    return compared == 0 ? 1 : moved / compared;
  }
}
