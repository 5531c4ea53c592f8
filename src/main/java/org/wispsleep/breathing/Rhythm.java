package org.wispsleep.breathing;

import java.util.Arrays;
import java.util.Optional;

/**
 * The period of a waveform, from the first peak of its autocorrelation (Yu et al. 2021, IV-D).
 *
 * <p>Departures: each lag is normalised by the samples that it overlaps, so that long periods are
 * not read short. A peak far below a later one is a harmonic, and is passed over. The peak is
 * placed between samples by a parabola.
 *
 * @param period in samples
 * @param quality the height of the peak, at most 1
 */
record Rhythm(double period, double quality) {
  private static final double SHORTEST_SECONDS = 60.0 / 45;
  private static final double LONGEST_SECONDS = 60.0 / 5;
  private static final double LEAST_QUALITY = 0.45;
  private static final double LEAST_SLOPE_QUALITY = 0.3;
  private static final double SHARE_OF_HIGHEST = 0.5;

  /** Samples are cut off at this many times the upper quartile of their sizes. */
  private static final double LIMIT = 1.5;

  /** The rhythm of a window in the band of breathing, if it has a clear one. */
  static Optional<Rhythm> of(double[] window, double rate) {
    double[] wave = limited(window);
    int longest = (int) Math.min(Math.ceil(LONGEST_SECONDS * rate), wave.length / 2.5);
    double[] correlations = new double[longest + 2];
    double highest = 0;
    for (int lag = 0; lag < correlations.length; lag++) {
      correlations[lag] = correlation(wave, lag);
    }
    for (int lag = 2; lag <= longest; lag++) {
      highest = Math.max(highest, peak(correlations, lag).quality);
    }
    for (int lag = 2; lag <= longest; lag++) {
      Rhythm peak = peak(correlations, lag);
      if (peak.quality > SHARE_OF_HIGHEST * highest) {
        // Filtered drift can swing like slow breathing, but its slopes do not repeat.
        boolean clear =
            peak.period >= SHORTEST_SECONDS * rate
                && peak.quality >= LEAST_QUALITY
                && correlation(Series.slopes(wave), lag) >= LEAST_SLOPE_QUALITY;
        return clear ? Optional.of(peak) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** Cuts off a cough or a sigh, which would outweigh all the other breaths. */
  private static double[] limited(double[] wave) {
    double[] sizes = Arrays.stream(wave).map(Math::abs).sorted().toArray();
    double limit = LIMIT * sizes[sizes.length * 3 / 4];
    return Arrays.stream(wave).map(value -> Math.max(-limit, Math.min(limit, value))).toArray();
  }

  /** The peak at a lag; of quality 0 if there is none. */
  private static Rhythm peak(double[] correlations, int lag) {
    double rise = correlations[lag] - correlations[lag - 1];
    double fall = correlations[lag] - correlations[lag + 1];
    if (rise <= 0 || fall < 0) {
      return new Rhythm(lag, 0);
    }
    double shift = (rise - fall) / (2 * (rise + fall));
    return new Rhythm(lag + shift, Math.min(1, correlations[lag] + (rise - fall) * shift / 4));
  }

  static double correlation(double[] wave, int lag) {
    double product = 0;
    double early = 0;
    double late = 0;
    for (int i = lag; i < wave.length; i++) {
      product += wave[i] * wave[i - lag];
      early += wave[i - lag] * wave[i - lag];
      late += wave[i] * wave[i];
    }
    return early > 0 && late > 0 ? product / Math.sqrt(early) / Math.sqrt(late) : 0;
  }
}
