package org.wispsleep.sensor.audio;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Finds the short sounds that stand out from the background, which is the quietest moment within
 * five seconds to either side. So a fan that starts or stops is one sound too long to count.
 */
final class SoundFinder implements Consumer<Spectrum> {
  private static final int REACH = hops(5000);
  private static final int MOMENT = hops(400);
  private static final int NEAR = hops(1200);
  private static final int LONGEST_PAUSE = hops(160);
  private static final int LONGEST = hops(4000);

  /** A sound has this many times the power of the background: 6 dB. */
  private static final double ABOVE_BACKGROUND = 4;

  /** It ends 20 dB below the loudest nearby, which parts a snore from the breath after it. */
  private static final double BELOW_PEAK = 0.01;

  /** The background of digital silence: -90 dBFS. */
  private static final double SILENCE = 1e-9;

  private final Consumer<Sound> sink;
  private final Spectrum[] recent = new Spectrum[Integer.highestOneBit(4 * REACH + 2)];

  /** The mean power of the moment that ends with each of the recent spectra. */
  private final double[] moments = new double[recent.length];

  private final List<Spectrum> open = new ArrayList<>();
  private double[] background = new double[Spectrum.BINS];
  private int count;
  private int judged;
  private int first = -1;
  private int last;

  SoundFinder(Consumer<Sound> sink) {
    this.sink = sink;
  }

  @Override
  public void accept(Spectrum spectrum) {
    recent[slot(count)] = spectrum;
    double sum = 0;
    for (int i = Math.max(0, count - MOMENT + 1); i <= count; i++) {
      sum += recent[slot(i)].total();
    }
    moments[slot(count)] = sum / MOMENT;
    if (++count > REACH) {
      judge(judged++);
    }
  }

  /** Ends the recording. */
  void finish() {
    while (judged < count && count >= MOMENT) {
      judge(judged++);
    }
    close();
  }

  private void judge(int at) {
    int quietest = quietest(at);
    Spectrum spectrum = recent[slot(at)];
    if (spectrum.total() > ABOVE_BACKGROUND * Math.max(SILENCE, moments[slot(quietest)])
        && spectrum.total() > BELOW_PEAK * peak(at)) {
      if (first < 0) {
        first = at;
        background = meanSpectrum(quietest);
      }
      last = at;
    } else if (at - last > LONGEST_PAUSE) {
      close();
    }
    if (first >= 0 && open.size() < LONGEST) {
      open.add(spectrum);
    }
  }

  private void close() {
    if (first >= 0 && last - first < LONGEST) {
      long start = (long) first * Spectrum.HOP_MILLIS;
      sink.accept(Sound.of(start, open.subList(0, last - first + 1), background));
    }
    open.clear();
    first = -1;
  }

  private int quietest(int at) {
    int best = count - 1;
    for (int i = Math.max(MOMENT - 1, at - REACH + MOMENT); i < count; i++) {
      if (moments[slot(i)] < moments[slot(best)]) {
        best = i;
      }
    }
    return best;
  }

  private double peak(int at) {
    double peak = 0;
    for (int i = Math.max(0, at - NEAR); i < Math.min(count, at + NEAR); i++) {
      peak = Math.max(peak, recent[slot(i)].total());
    }
    return peak;
  }

  private double[] meanSpectrum(int until) {
    double[] mean = new double[Spectrum.BINS];
    for (int i = until - MOMENT + 1; i <= until; i++) {
      for (int k = 0; k < mean.length; k++) {
        mean[k] += recent[slot(i)].power(k) / MOMENT;
      }
    }
    return mean;
  }

  /** The ring's length is a power of two. */
  private int slot(int index) {
    return index & (recent.length - 1);
  }

  private static int hops(int millis) {
    return millis / Spectrum.HOP_MILLIS;
  }
}
