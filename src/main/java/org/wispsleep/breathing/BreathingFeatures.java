package org.wispsleep.breathing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.wispsleep.signal.Statistics;
import org.wispsleep.sleep.Epochs;
import org.wispsleep.timeline.Breathing;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Span;

/**
 * The 13 features of WiFi-Sleep (Yu et al. 2021) for each 30 s epoch: six of the rate, five of the
 * shape of the breaths and two of movement. Each is bridged over movements, loses its trend through
 * the night, and is standardised.
 */
public final class BreathingFeatures {
  private static final long EPOCH = 30_000;

  /** Epochs on either side in the windows of the rate's spread, which so last 5.5 minutes. */
  private static final int REACH = 5;

  /** The deviations, in epochs, of the weights that smooth the rate and count movements. */
  private static final double RATE_SMOOTHING = 3;

  private static final double MOVEMENT_SMOOTHING = 5;

  /** A gap of more epochs than this is an absence and not a movement, so it stays missing. */
  private static final int LONGEST_BRIDGE = 20;

  /** The trend gains a degree every two hours, so that it cannot follow a sleep cycle. */
  private static final int EPOCHS_PER_DEGREE = 240;

  private static final int HIGHEST_DEGREE = 4;

  /** A movement of no stated kind is major if it lasts longer than this, as in the paper. */
  private static final long MAJOR_MILLIS = 15_000;

  /** Breaths are sought this far beyond an epoch, so that those across its edges count. */
  private static final long MARGIN = 7_500;

  private final Epochs grid;
  private final Waveform waveform;
  private final List<Movement> movements;
  private final double[] rate;

  BreathingFeatures(Span span, Waveform waveform, List<Breathing> rates, List<Movement> movements) {
    this.grid = Epochs.ofMovements(span, EPOCH, movements);
    this.waveform = waveform;
    this.movements = movements;
    this.rate = grid.mean(rates, Breathing::perMinute);
  }

  /**
   * A recording's table: activity, the rate in breaths a minute, and the 13 features.
   *
   * @param movements in order; the breaths that they touch are left out
   */
  public static Epochs of(
      Span span, Waveform waveform, List<Breathing> rates, List<Movement> movements) {
    var features = new BreathingFeatures(span, waveform, rates, movements);

    Epochs epochs =
        features.grid.with(
            Epochs.BREATHING_RATE, EpochSeries.bridged(features.rate, LONGEST_BRIDGE));
    int degree = Math.min(HIGHEST_DEGREE, epochs.size() / EPOCHS_PER_DEGREE);
    for (Map.Entry<String, Supplier<double[]>> feature : features.measures().entrySet()) {
      double[] values = EpochSeries.detrended(feature.getValue().get(), degree);
      epochs = epochs.with(feature.getKey(), EpochSeries.standardised(values));
    }
    return epochs;
  }

  /** The features in their own units. */
  Map<String, double[]> raw() {
    Map<String, double[]> raw = new LinkedHashMap<>();
    measures().forEach((name, measure) -> raw.put(name, measure.get()));
    return raw;
  }

  /** Each is worked out when it is asked for, so that those of a long file are not all held. */
  private Map<String, Supplier<double[]>> measures() {
    double[] bridged = EpochSeries.bridged(rate, LONGEST_BRIDGE);
    double[] smoothed = EpochSeries.smoothed(bridged, RATE_SMOOTHING);
    double usual = Statistics.median(bridged);
    Map<String, Supplier<double[]>> all = new LinkedHashMap<>();
    all.put("rate", () -> bridged);
    all.put("rateSmoothed", () -> smoothed);
    all.put("rateSlope", () -> EpochSeries.slope(smoothed));
    all.put("rateVariance", () -> EpochSeries.sliding(bridged, REACH, Statistics::variance));
    all.put(
        "rateRange",
        () -> EpochSeries.sliding(bridged, REACH, BreathingFeatures::interquartileRange));
    all.put("rateDeviation", () -> Arrays.stream(bridged).map(v -> Math.abs(v - usual)).toArray());
    List<List<Breath>> breaths = breaths();
    all.put("depthVariance", () -> each(breaths, b -> Statistics.variance(depths(b))));
    all.put("inspiratoryFraction", () -> each(breaths, b -> Statistics.mean(fractions(b))));
    all.put(
        "inspiratoryFractionVariance", () -> each(breaths, b -> Statistics.variance(fractions(b))));
    all.put("inOutRatio", () -> each(breaths, b -> Statistics.mean(ratios(b))));
    all.put("inOutRatioVariance", () -> each(breaths, b -> Statistics.variance(ratios(b))));
    all.put("majorMovements", () -> frequency(Movement.Kind.MAJOR));
    all.put("limbMovements", () -> frequency(Movement.Kind.LIMB));
    return all;
  }

  /** The breaths around each epoch that has a rate. */
  private List<List<Breath>> breaths() {
    List<List<Breath>> breaths = new ArrayList<>();
    int passed = 0;
    for (int i = 0; i < grid.size(); i++) {
      if (Double.isNaN(rate[i])) {
        breaths.add(List.of());
        continue;
      }
      long from = grid.epoch(i).start() - MARGIN;
      long to = grid.epoch(i).end() + MARGIN;
      double[] wave = samples(from, to);
      while (passed < movements.size() && movements.get(passed).end() <= from) {
        passed++;
      }
      for (int m = passed; m < movements.size() && movements.get(m).start() < to; m++) {
        long first = Math.max(0, movements.get(m).start() - from) * wave.length / (to - from);
        long last = (Math.min(to, movements.get(m).end()) - from) * wave.length / (to - from);
        Arrays.fill(wave, (int) first, (int) last, Double.NaN);
      }
      breaths.add(Breath.in(wave));
    }
    return breaths;
  }

  /** The waveform between two times, with NaN beyond its ends. */
  private double[] samples(long from, long to) {
    double perMilli = waveform.rate() / 1000;
    long first = Math.round((from - waveform.time(0)) * perMilli);
    return LongStream.range(first, first + Math.round((to - from) * perMilli))
        .mapToDouble(i -> i >= 0 && i < waveform.size() ? waveform.value((int) i) : Double.NaN)
        .toArray();
  }

  private static double[] each(List<List<Breath>> epochs, ToDoubleFunction<List<Breath>> measure) {
    return EpochSeries.bridged(
        epochs.stream()
            .mapToDouble(
                breaths -> breaths.size() < 2 ? Double.NaN : measure.applyAsDouble(breaths))
            .toArray(),
        LONGEST_BRIDGE);
  }

  /** Relative to their mean, since the waveform's scale changes with the posture. */
  private static double[] depths(List<Breath> breaths) {
    double mean = Statistics.mean(breaths.stream().mapToDouble(Breath::depth).toArray());
    return breaths.stream().mapToDouble(breath -> breath.depth() / mean).toArray();
  }

  /**
   * The waveform may be upside down, so breathing in is taken to be the shorter half on average.
   */
  private static double[] fractions(List<Breath> breaths) {
    boolean upright =
        Statistics.mean(breaths.stream().mapToDouble(Breath::rising).toArray()) <= 0.5;
    return breaths.stream()
        .mapToDouble(breath -> upright ? breath.rising() : 1 - breath.rising())
        .toArray();
  }

  private static double[] ratios(List<Breath> breaths) {
    return Arrays.stream(fractions(breaths)).map(fraction -> fraction / (1 - fraction)).toArray();
  }

  private static double interquartileRange(double[] values) {
    return Statistics.quantile(values, 0.75) - Statistics.quantile(values, 0.25);
  }

  /** Movements of a kind that begin in an epoch, as a weighted moving average. */
  private double[] frequency(Movement.Kind kind) {
    double[] counts = new double[grid.size()];
    for (Movement movement : movements) {
      int epoch = (int) Math.floorDiv(movement.start() - grid.start(), EPOCH);
      if (kindOf(movement) == kind && epoch >= 0 && epoch < counts.length) {
        counts[epoch]++;
      }
    }
    return EpochSeries.smoothed(counts, MOVEMENT_SMOOTHING);
  }

  private static Movement.Kind kindOf(Movement movement) {
    if (movement.kind() != null) {
      return movement.kind();
    }
    return movement.millis() > MAJOR_MILLIS ? Movement.Kind.MAJOR : Movement.Kind.LIMB;
  }
}
