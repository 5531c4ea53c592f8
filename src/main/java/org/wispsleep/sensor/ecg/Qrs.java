package org.wispsleep.sensor.ecg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wispsleep.signal.Butterworth;

/**
 * A QRS complex, found by two moving averages of the energy at 8 to 20 Hz (Elgendi 2013).
 *
 * <p>That method finds beats in any noise, so each complex here also says whether it stands out.
 *
 * @param index the sample with the most energy
 * @param clear false in noise and in flutter, where the energy never falls between complexes, and
 *     for the jump of a loose electrode
 */
record Qrs(int index, boolean clear) {
  private static final double COMPLEX_SECONDS = 0.097;
  private static final double BEAT_SECONDS = 0.611;
  private static final double LEVEL_SECONDS = 10;
  private static final double LEVEL_SHARE = 0.08;
  private static final double REFRACTORY_SECONDS = 0.25;

  /** White noise reaches about 7. */
  private static final double LEAST_CONTRAST = 12;

  private static final int NEIGHBOURS = 4;

  // A complex returns to its baseline. After a jump, the trace stays this share of its range away.
  private static final double JUMP_SHARE = 0.6;
  private static final double JUMP_SECONDS = 0.05;
  private static final double STAY_SECONDS = 0.25;

  /** The complexes in some seconds of samples without a gap. */
  static List<Qrs> find(double[] samples, double rate) {
    double[] energy =
        Butterworth.highPass(8, rate).apply(Butterworth.lowPass(20, rate).apply(samples));
    double[] sums = new double[energy.length + 1];
    for (int i = 0; i < energy.length; i++) {
      energy[i] *= energy[i];
      sums[i + 1] = sums[i] + energy[i];
    }
    int complex = (int) (COMPLEX_SECONDS * rate / 2);
    int beat = (int) (BEAT_SECONDS * rate / 2);
    int level = (int) (LEVEL_SECONDS * rate / 2);
    double[] envelope = new double[energy.length];
    Arrays.setAll(envelope, i -> mean(sums, i, complex));
    List<Integer> peaks = new ArrayList<>();
    int width = 0;
    for (int i = 0; i <= energy.length; i++) {
      if (i < energy.length
          && envelope[i] > mean(sums, i, beat) + LEVEL_SHARE * mean(sums, i, level)) {
        width++;
        continue;
      }
      if (width >= Math.round(COMPLEX_SECONDS * rate)) {
        int peak = Samples.highest(energy, i - width, i, 1);
        int last = peaks.size() - 1;
        if (last < 0 || peak - peaks.get(last) >= REFRACTORY_SECONDS * rate) {
          peaks.add(peak);
        } else if (envelope[peak] > envelope[peaks.get(last)]) {
          peaks.set(last, peak);
        }
      }
      width = 0;
    }
    double[] contrasts = peaks.stream().mapToDouble(at -> contrast(envelope, at, rate)).toArray();
    List<Qrs> found = new ArrayList<>();
    for (int i = 0; i < contrasts.length; i++) {
      boolean standsOut = Samples.median(contrasts, i, NEIGHBOURS) > LEAST_CONTRAST;
      found.add(new Qrs(peaks.get(i), standsOut && !jumps(samples, peaks.get(i), rate)));
    }
    return found;
  }

  private static boolean jumps(double[] samples, int peak, double rate) {
    int near = (int) Math.round(JUMP_SECONDS * rate);
    int far = (int) Math.round(STAY_SECONDS * rate);
    if (peak < far || peak + far > samples.length) {
      return false;
    }
    var before = Arrays.stream(samples, peak - far, peak - near).summaryStatistics();
    var after = Arrays.stream(samples, peak + near, peak + far).summaryStatistics();
    var whole = Arrays.stream(samples, peak - far, peak + far).summaryStatistics();
    double apart = Math.max(before.getMin() - after.getMax(), after.getMin() - before.getMax());
    return apart > JUMP_SHARE * (whole.getMax() - whole.getMin());
  }

  /** A peak over the lower quartile of the two seconds around it. */
  private static double contrast(double[] envelope, int peak, double rate) {
    int from = Math.max(0, peak - (int) rate);
    int to = Math.min(envelope.length, peak + (int) rate);
    int step = (int) Math.ceil(rate / 100);
    double[] around = new double[(to - from) / step];
    Arrays.setAll(around, i -> envelope[from + i * step]);
    Arrays.sort(around);
    return envelope[peak] / around[around.length / 4];
  }

  private static double mean(double[] sums, int centre, int reach) {
    int from = Math.max(0, centre - reach);
    int to = Math.min(sums.length - 1, centre + reach + 1);
    return (sums[to] - sums[from]) / (to - from);
  }
}
