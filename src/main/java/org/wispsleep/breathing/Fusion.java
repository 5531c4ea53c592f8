package org.wispsleep.breathing;

import java.util.Arrays;
import java.util.Optional;
import smile.math.MathEx;

/** Makes one waveform and one rhythm of each window in turn, in keeping with those before. */
final class Fusion {
  /** From this quality on, the paper's weights need no second opinion. */
  private static final double CLEAR = 0.75;

  /** A rhythm this close to one that was lately proved needs no proof of its own. */
  private static final double AGREEMENT = 0.1;

  private static final double PROOF = 0.6;
  private static final int TRUST_SECONDS = 60;

  /** The least quality times the breaths in a window: 0.8 for three, and no matter beyond five. */
  private static final double EVIDENCE = 2.4;

  private static final double SKIPPED = 0.6;

  /** A breath below this share of the window's depth is a held breath. */
  private static final double SHALLOWEST = 0.25;

  private static final double SHORTEST_HOLD_SECONDS = 5;

  /** How much of the last window's scale carries over. Below 1, errors cannot add up. */
  private static final double MEMORY = 0.9;

  private final double rate;
  private double[] weights = {};
  private double provedPeriod;
  private long trustedUntil = Long.MIN_VALUE;

  Fusion(double rate) {
    this.rate = rate;
  }

  /** Forgets the scale and the sign, as when the person has moved. */
  void restart() {
    weights = new double[0];
  }

  /**
   * Takes the next window, and gives its rhythm if that is clear and not held.
   *
   * @param first the number of its first sample in the recording
   * @param centre the sample of the window that the rhythm is wanted for
   */
  Optional<Rhythm> next(Window window, long first, int centre) {
    double[] chosen = MrcPca.weights(window);
    Optional<Rhythm> rhythm = rhythm(window, chosen, first);
    if (quality(rhythm) < CLEAR && chosen.length > 1) {
      double[] other = MrcPca.cancelling(window);
      Optional<Rhythm> second = rhythm(window, other, first);
      if (better(second, rhythm)) {
        chosen = other;
        rhythm = second;
      }
    }
    if (MathEx.norm(chosen) > 0) {
      MathEx.scale(1 / MathEx.norm(chosen), chosen);
      MathEx.scale(continuing(window, chosen), chosen);
    }
    weights = chosen;
    return rhythm.filter(found -> !held(window.band(weights), centre, found));
  }

  /** The waveform of the window that was last taken. */
  double[] shape(Window window) {
    return window.shape(weights);
  }

  private Optional<Rhythm> rhythm(Window window, double[] mix, long first) {
    double[] wave = window.band(mix);
    Optional<Rhythm> rhythm = Rhythm.of(wave, rate);
    if (quality(rhythm) < CLEAR) {
      // Slow swaying can hide the first peak, and matters less in the slopes.
      Optional<Rhythm> ofSlopes = Rhythm.of(Series.slopes(wave), rate);
      rhythm = better(ofSlopes, rhythm) ? ofSlopes : rhythm;
    }
    if (rhythm.filter(found -> repeats(found, wave.length)).filter(window::bearsOut).isPresent()) {
      if (quality(rhythm) >= PROOF) {
        provedPeriod = rhythm.orElseThrow().period();
        trustedUntil = first + Math.round(TRUST_SECONDS * rate);
      }
      return rhythm;
    }
    return rhythm.filter(
        found -> first <= trustedUntil && Math.abs(found.period() / provedPeriod - 1) < AGREEMENT);
  }

  /** Filtered drift often swings evenly two or three times, so few breaths must be very regular. */
  private static boolean repeats(Rhythm rhythm, int samples) {
    return rhythm.quality() * samples / rhythm.period() >= EVIDENCE;
  }

  /** Of two rhythms, the clearer; but one that is far slower has probably skipped a breath. */
  private static boolean better(Optional<Rhythm> one, Optional<Rhythm> other) {
    double ratio = one.flatMap(a -> other.map(b -> a.period() / b.period())).orElse(1.0);
    return ratio < SKIPPED || (1 / ratio >= SKIPPED && quality(one) > quality(other));
  }

  private static double quality(Optional<Rhythm> rhythm) {
    return rhythm.map(Rhythm::quality).orElse(0.0);
  }

  private boolean held(double[] wave, int centre, Rhythm rhythm) {
    int reach = (int) Math.ceil(Math.max(rhythm.period(), SHORTEST_HOLD_SECONDS * rate) / 2);
    return Series.rms(wave, centre - reach, centre + reach)
        < SHALLOWEST * Series.rms(wave, 0, wave.length);
  }

  /** The factor that makes new weights of length 1 continue the waveform of the last window. */
  private double continuing(Window window, double[] next) {
    double[] now = window.band(next);
    double[] before = weights.length == 0 ? new double[now.length] : window.band(weights);
    if (MathEx.norm(before) > 0) {
      double scale = Math.pow(MathEx.norm(before) / MathEx.norm(now), MEMORY);
      return Math.copySign(scale, MathEx.dot(before, now));
    }
    double skew = Arrays.stream(Series.slopes(now)).map(slope -> slope * slope * slope).sum();
    return next.length == 1 || skew >= 0 ? 1 : -1;
  }
}
