package org.wispsleep.sensor.eeg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wispsleep.signal.Butterworth;
import org.wispsleep.signal.SkippingSink;
import org.wispsleep.timeline.Bands;

/** Cuts one evenly sampled channel into epochs, and finds each band's share of them. */
final class BandShares implements SkippingSink {
  private static final int SECONDS = 30;

  /** Every recording is decomposed at this rate, so its own does not change the result. */
  private static final int RATE = 64;

  private static final int MOST_ATOMS = 120;

  /** In µV² × samples: a little under that of the weakest wave that any band counts. */
  private static final double LEAST_ENERGY = 120;

  private static final double DRIFT_HERTZ = 0.2;
  private static final double MOST_MISSING = 0.1;

  /** The deviation of an EEG in µV. Outside this, an electrode is off or the unit is wrong. */
  private static final double LEAST_DEVIATION = 0.5;

  private static final double MOST_DEVIATION = 500;

  /** How many samples at {@link #RATE} the resampling kernel reaches to each side. */
  private static final int KERNEL = 12;

  private final long start;
  private final int rate;
  private final double microvolts;
  private final double[] epoch;
  private final double[] kernel;
  private final List<Bands> bands = new ArrayList<>();
  private int filled;
  private long epochs;

  /** Takes at least 64 samples a second, in a unit of some microvolts. */
  BandShares(long start, int rate, double microvolts) {
    this.start = start;
    this.rate = rate;
    this.microvolts = microvolts;
    epoch = new double[SECONDS * rate];
    // A Hann-windowed sinc, in steps of 1 / (RATE × rate) seconds. It keeps mains hum out.
    kernel = new double[KERNEL * rate + 1];
    for (int i = 0; i < kernel.length; i++) {
      double x = Math.PI * i / rate;
      kernel[i] = (i == 0 ? 1 : Math.sin(x) / x) * (1 + Math.cos(x / KERNEL)) / 2 * RATE / rate;
    }
  }

  @Override
  public void accept(double time, double[] values) {
    epoch[filled++] = values[0] * microvolts;
    if (filled == epoch.length) {
      measure(start + epochs++ * SECONDS * 1000);
      filled = 0;
    }
  }

  @Override
  public void skip(long frames) {
    long rest = filled + frames;
    if (rest >= epoch.length) {
      Arrays.fill(epoch, filled, epoch.length, Double.NaN);
      measure(start + epochs * SECONDS * 1000);
      epochs += rest / epoch.length;
      filled = 0;
    }
    int reached = (int) (rest % epoch.length);
    Arrays.fill(epoch, filled, reached, Double.NaN);
    filled = reached;
  }

  /** The whole epochs that held an EEG. */
  List<Bands> bands() {
    return bands;
  }

  private void measure(long from) {
    if (Arrays.stream(epoch).filter(Double::isNaN).count() > MOST_MISSING * epoch.length) {
      return;
    }
    double held = Arrays.stream(epoch).filter(value -> !Double.isNaN(value)).findFirst().orElse(0);
    for (int i = 0; i < epoch.length; i++) {
      held = Double.isNaN(epoch[i]) ? held : epoch[i];
      epoch[i] = held;
    }
    double[] signal = resampled(Butterworth.highPass(DRIFT_HERTZ, rate).apply(epoch));
    double deviation = Math.sqrt(Arrays.stream(signal).map(x -> x * x).sum() / signal.length);
    if (deviation >= LEAST_DEVIATION && deviation <= MOST_DEVIATION) {
      List<Pursuit.Wave> waves = Pursuit.decompose(signal, MOST_ATOMS, LEAST_ENERGY);
      bands.add(
          new Bands(
              from,
              from + SECONDS * 1000,
              Band.DELTA.share(waves, signal.length, RATE),
              Band.THETA.share(waves, signal.length, RATE),
              Band.ALPHA.share(waves, signal.length, RATE),
              Band.SIGMA.share(waves, signal.length, RATE),
              Band.BETA.share(waves, signal.length, RATE)));
    }
  }

  private double[] resampled(double[] samples) {
    double[] signal = new double[SECONDS * RATE];
    for (int i = 0; i < signal.length; i++) {
      int last = Math.min(samples.length - 1, (i + KERNEL) * rate / RATE);
      for (int j = Math.max(0, (i - KERNEL) * rate / RATE + 1); j <= last; j++) {
        signal[i] += samples[j] * kernel[Math.abs(j * RATE - i * rate)];
      }
    }
    return signal;
  }
}
