package org.wispsleep.sensor.audio;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** The short-time Fourier transform: one spectrum for each hop, centred on it. */
final class Spectrogram implements DoubleConsumer {
  private static final int OVERLAP = Spectrum.SIZE - Spectrum.HOP;

  private final Consumer<Spectrum> sink;
  private final double[] samples = new double[Spectrum.SIZE];
  private int filled = OVERLAP / 2;

  Spectrogram(Consumer<Spectrum> sink) {
    this.sink = sink;
  }

  @Override
  public void accept(double sample) {
    samples[filled++] = sample;
    if (filled == samples.length) {
      sink.accept(new Spectrum(samples));
      System.arraycopy(samples, Spectrum.HOP, samples, 0, OVERLAP);
      filled = OVERLAP;
    }
  }
}
