package org.wispsleep.sensor.audio;

import java.util.Arrays;
import java.util.List;
import org.wispsleep.timeline.Span;

/**
 * One short sound, less its background, and the rule that tells whether it is a snore. Times count
 * from the start of the recording. Loud moments weigh most in every measure.
 *
 * @param level the root mean square, in dBFS
 * @param body the milliseconds that its energy would last at its peak power
 * @param drone the share of its power that lies below {@link Spectrum#DRONE}
 * @param change the share of its power that moves to other frequencies from one hop to the next
 * @param flutter see {@link Spectrum#flutter}
 */
record Sound(
    long start, long end, double level, double body, double drone, double change, double flutter)
    implements Span {
  /** Knocks and footsteps are over sooner. */
  private static final double LEAST_BODY = 120;

  /** Cries, alarms and the hiss of plain breathing lie higher. */
  private static final double LEAST_DRONE = 0.2;

  /** A motor is steadier than any throat. */
  private static final double LEAST_CHANGE = 0.12;

  /** Noise changes by about a half. */
  private static final double MOST_CHANGE_OF_A_TONE = 0.32;

  private static final double LEAST_FLUTTER = 0.54;

  static Sound of(long start, List<Spectrum> spectra, double[] background) {
    double energy = 0;
    double peak = 0;
    double drone = 0;
    double change = 0;
    double compared = 0;
    double flutter = 0;
    double[] before = new double[0];
    for (Spectrum spectrum : spectra) {
      double[] shares = new double[Spectrum.BINS];
      Arrays.setAll(shares, k -> Math.max(Double.MIN_NORMAL, spectrum.power(k) - background[k]));
      double power = Arrays.stream(shares).sum();
      Arrays.setAll(shares, k -> shares[k] / power);
      energy += power;
      peak = Math.max(peak, power);
      drone += power * Arrays.stream(shares, 0, Spectrum.bin(Spectrum.DRONE)).sum();
      flutter += power * spectrum.flutter();
      for (int k = 0; k < before.length; k++) {
        change += power * Math.abs(shares[k] - before[k]) / 2;
      }
      compared += before.length == 0 ? 0 : power;
      before = shares;
    }
    return new Sound(
        start,
        start + (long) spectra.size() * Spectrum.HOP_MILLIS,
        10 * Math.log10(energy / spectra.size()),
        energy / peak * Spectrum.HOP_MILLIS,
        drone / energy,
        compared == 0 ? 1 : change / compared,
        flutter / energy);
  }

  /** A snore is a sustained, low sound that either holds a pitch or rattles. */
  boolean isSnore() {
    boolean pitched = change >= LEAST_CHANGE && change <= MOST_CHANGE_OF_A_TONE;
    return body >= LEAST_BODY && drone >= LEAST_DRONE && (pitched || flutter >= LEAST_FLUTTER);
  }
}
