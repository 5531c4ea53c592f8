package org.wispsleep.sensor.eeg;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The dictionary's atoms of one width, and how well each place's best fits a residual. One Fourier
 * transform gives the products with every frequency and phase at a place.
 */
final class Scale {
  /** An atom's width, as a share of its transform's length. */
  static final double WIDTH = 0.4;

  private final double[] residual;
  private final int size;
  private final int hop;
  private final double[] window;
  private final double[] cosineNorms;
  private final double[] sineNorms;
  private final double[][] spectrum;
  private final double[] energies;
  private final int[] bins;

  /** Watches a residual, with transforms whose size is a power of two. */
  Scale(double[] residual, int size) {
    this.residual = residual;
    this.size = size;
    hop = size / 4;
    window = new double[size];
    Arrays.setAll(window, i -> Math.exp(-Math.PI * Math.pow((i - size / 2.0) / (WIDTH * size), 2)));
    spectrum = new double[2][size];
    Arrays.setAll(spectrum[0], i -> window[i] * window[i]);
    transform();
    cosineNorms = new double[size / 2];
    sineNorms = new double[size / 2];
    Arrays.setAll(cosineNorms, bin -> (spectrum[0][0] + spectrum[0][2 * bin]) / 2);
    Arrays.setAll(sineNorms, bin -> (spectrum[0][0] - spectrum[0][2 * bin]) / 2);
    energies = new double[(residual.length - 1) / hop + 1];
    bins = new int[energies.length];
    update(0, residual.length);
  }

  /** Looks again at the places that reach some changed samples. */
  void update(int first, int end) {
    int last = Math.min(energies.length - 1, (end - 1 + size / 2) / hop);
    for (int place = Math.max(0, (first - size / 2 + hop) / hop); place <= last; place++) {
      for (int i = 0; i < size; i++) {
        int at = place * hop - size / 2 + i;
        spectrum[0][i] = at >= 0 && at < residual.length ? residual[at] * window[i] : 0;
      }
      transform();
      energies[place] = -1;
      for (int bin = 1; bin < size / 2; bin++) {
        double real = spectrum[0][bin];
        double imaginary = spectrum[1][bin];
        double energy = real * real / cosineNorms[bin] + imaginary * imaginary / sineNorms[bin];
        if (energy > energies[place]) {
          energies[place] = energy;
          bins[place] = bin;
        }
      }
    }
  }

  /** The atom of this width that takes the most from the residual. */
  Atom best() {
    int best = 0;
    for (int place = 1; place < energies.length; place++) {
      if (energies[place] > energies[best]) {
        best = place;
      }
    }
    return Atom.fit(residual, (double) best * hop, WIDTH * size, (double) bins[best] / size);
  }

  private void transform() {
    Arrays.fill(spectrum[1], 0);
    FastFourierTransformer.transformInPlace(
        spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
  }
}
