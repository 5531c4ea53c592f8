package org.wispsleep.sensor.ecg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.wispsleep.signal.Butterworth;
import org.wispsleep.signal.Statistics;
import org.wispsleep.timeline.Breathing;
import org.wispsleep.timeline.Span;

/**
 * Breathing from a cubic spline through each beat's R minus S, which the chest's movement varies.
 *
 * <p>Early beats count too if their size is usual, since leaving them out makes holes with a rhythm
 * of their own.
 *
 * <p>The wave is too noisy to count breaths in. Each 15 seconds get the peak of the mean spectrum
 * of the 2.5 minutes around them, and only if the peak stands well above noise.
 */
final class EcgBreathing {
  private static final long STEP_MILLIS = 15_000;
  private static final int WINDOW_MILLIS = 32_000;
  private static final int STEPS_AROUND = 4;
  private static final double LONGEST_GAP_MILLIS = 5000;
  private static final double RATE = 4;
  private static final int BINS = 1024;

  /** A beat whose size is this far from the usual one, as a share of it, has another shape. */
  private static final double OUTLIER = 0.4;

  /** The others are held within this many median deviations, so that a few cannot set the peak. */
  private static final double CLIP = 3;

  /** A smaller variation of the size, as a share of it, is an artefact of sampling. */
  private static final double LEAST_DEPTH = 0.003;

  /** How many times the share that noise would put there a peak must hold. */
  private static final double LEAST_PROMINENCE = 2.2;

  // In breaths a minute.
  private static final double BIN = 60 * RATE / BINS;
  private static final double SLOWEST = 5;
  private static final double FASTEST = 45;
  private static final double PEAK_REACH = 2;

  /** The sizes drift, so power is weighted in proportion to its rate, up to this one. */
  private static final double DRIFT = 20;

  private EcgBreathing() {}

  /** The spans are in order, and leave out times with no clear rhythm. */
  static List<Breathing> of(List<Beat> beats, Span span) {
    double[] times = beats.stream().mapToDouble(Beat::time).toArray();
    List<Breathing> found = new ArrayList<>();
    List<Optional<Spectrum>> near = new ArrayList<>();
    long lead = STEPS_AROUND * STEP_MILLIS;
    for (long start = span.start() - lead; start < span.end(); start += STEP_MILLIS) {
      long centred = start + lead + (STEP_MILLIS - WINDOW_MILLIS) / 2;
      long from = Math.max(span.start(), Math.min(centred, span.end() - WINDOW_MILLIS));
      List<Beat> window =
          beats.subList(Samples.place(times, from), Samples.place(times, from + WINDOW_MILLIS));
      boolean any = start + lead < span.end() && !window.isEmpty();
      near.add(any ? spectrum(window, from) : Optional.empty());
      if (near.size() > 2 * STEPS_AROUND + 1) {
        near.remove(0);
      }
      if (start >= span.start() && near.get(near.size() - 1 - STEPS_AROUND).isPresent()) {
        List<Spectrum> spectra = near.stream().flatMap(Optional::stream).toList();
        peak(spectra, start, Math.min(start + STEP_MILLIS, span.end())).ifPresent(found::add);
      }
    }
    return found;
  }

  /** Shares of the power, which add up to 1, and the heart rate that sampled them. */
  private static final class Spectrum {
    final double[] shares = new double[bin(FASTEST) + 1];
    double heartRate;
  }

  private static Optional<Breathing> peak(List<Spectrum> spectra, long start, long end) {
    if (spectra.size() <= STEPS_AROUND) {
      return Optional.empty();
    }
    double[] shares = new double[bin(FASTEST) + 1];
    Arrays.setAll(
        shares, i -> spectra.stream().mapToDouble(s -> s.shares[i]).sum() / spectra.size());
    double heartRate = spectra.stream().mapToDouble(s -> s.heartRate).sum() / spectra.size();
    int peak = Samples.highest(shares, bin(SLOWEST), shares.length, 1);
    int to = Math.min(shares.length, peak + bin(PEAK_REACH) + 1);
    double share = Arrays.stream(shares, peak - bin(PEAK_REACH), to).sum();
    // Noise spreads up to half the heart rate, so a slow heart gathers it into a narrower band.
    double band = Math.min(FASTEST, heartRate / 2) - DRIFT / 2;
    if (share * band < LEAST_PROMINENCE * (2 * PEAK_REACH)) {
      return Optional.empty();
    }
    double perMinute = (peak + Samples.shift(shares, peak)) * BIN;
    // Beats that alternate in size, as ectopic ones can, make a peak at half the heart rate.
    if (perMinute > heartRate / 2 - PEAK_REACH) {
      return Optional.empty();
    }
    return Optional.of(
        new Breathing(
            start, end, Math.round(10 * perMinute) / 10.0, Math.round(100 * share) / 100.0));
  }

  private static Optional<Spectrum> spectrum(List<Beat> beats, long from) {
    var spectrum = new Spectrum();
    int waves = 0;
    for (var size : List.<ToDoubleFunction<Beat>>of(Beat::sharpSize, Beat::smoothSize)) {
      double[] power = power(wave(beats, size, from));
      double total = StatUtils.sum(power);
      if (total > 0) {
        Arrays.setAll(spectrum.shares, i -> spectrum.shares[i] + power[i] / total);
        waves++;
      }
    }
    if (waves == 0) {
      return Optional.empty();
    }
    double count = waves;
    Arrays.setAll(spectrum.shares, i -> spectrum.shares[i] / count);
    spectrum.heartRate =
        60_000.0 * (beats.size() - 1) / (beats.get(beats.size() - 1).time() - beats.get(0).time());
    return Optional.of(spectrum);
  }

  /** The variation of a size over a window; all 0 if it has a gap or hardly varies. */
  private static double[] wave(List<Beat> beats, ToDoubleFunction<Beat> size, long from) {
    double[] wave = new double[(int) (WINDOW_MILLIS * RATE / 1000)];
    double[] all = beats.stream().mapToDouble(size).toArray();
    double usual = Statistics.median(all);
    int[] kept =
        IntStream.range(0, all.length)
            .filter(i -> Math.abs(all[i] / usual - 1) < OUTLIER)
            .toArray();
    double[] times = Arrays.stream(kept).mapToDouble(i -> beats.get(i).time() - from).toArray();
    double[] sizes = Arrays.stream(kept).mapToDouble(i -> all[i] / usual).toArray();
    for (int i = 0; i <= times.length; i++) {
      double gap = (i < times.length ? times[i] : WINDOW_MILLIS) - (i > 0 ? times[i - 1] : 0);
      if (gap > LONGEST_GAP_MILLIS) {
        return wave;
      }
    }
    double[] deviations = Arrays.stream(sizes).map(value -> Math.abs(value - 1)).toArray();
    double reach = CLIP * Statistics.median(deviations);
    Arrays.setAll(sizes, i -> Math.max(1 - reach, Math.min(1 + reach, sizes[i])));
    if (StatUtils.variance(sizes) < LEAST_DEPTH * LEAST_DEPTH) {
      return wave;
    }
    var spline = new SplineInterpolator().interpolate(times, sizes);
    double last = times[times.length - 1];
    Arrays.setAll(wave, i -> spline.value(Math.max(times[0], Math.min(last, i * 1000 / RATE))));
    return Butterworth.highPass(0.07, RATE).apply(Butterworth.lowPass(0.75, RATE).apply(wave));
  }

  private static double[] power(double[] wave) {
    double[][] parts = new double[2][BINS];
    for (int i = 0; i < wave.length; i++) {
      parts[0][i] = wave[i] * Math.pow(Math.sin(Math.PI * (i + 0.5) / wave.length), 2);
    }
    FastFourierTransformer.transformInPlace(
        parts, DftNormalization.STANDARD, TransformType.FORWARD);
    double[] power = new double[bin(FASTEST) + 1];
    Arrays.setAll(
        power,
        i -> (parts[0][i] * parts[0][i] + parts[1][i] * parts[1][i]) * Math.min(i * BIN, DRIFT));
    return power;
  }

  private static int bin(double perMinute) {
    return (int) Math.round(perMinute / BIN);
  }
}
