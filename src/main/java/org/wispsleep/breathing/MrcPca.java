package org.wispsleep.breathing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import smile.math.MathEx;

/**
 * Finds the weights that fuse channels into one breathing waveform (Yu et al. 2021, section IV-B).
 *
 * <p>Maximal-ratio combining gives each channel a gain from its energy within the band of breathing
 * and its energy above it. The first principal component then says which way up each channel is.
 *
 * <p>Departures: a channel is first divided by its noise, so that channels may be in any units. Its
 * gain takes the component's whole loading, not only the sign, so that a channel which is busy with
 * something else counts for little. {@link #cancelling} is an addition.
 */
final class MrcPca {
  private static final int ROUNDS = 6;
  private static final int ROUNDS_OF_MANY = 2;
  private static final int MOST_COMPONENTS = 8;
  private static final int SAMPLES_A_COMPONENT = 35;

  /** A channel with less than this share of its noise energy in the band is used up. */
  private static final double NEGLIGIBLE = 1e-4;

  private MrcPca() {}

  /** The paper's weights, which take each channel's noise to be its own. */
  static double[] weights(Window window) {
    return principal(window.bands(), window.gains(), ROUNDS);
  }

  /**
   * Weights for noise that the channels share, as from someone else in the room: the mix of the
   * first few components that has the steepest slopes for its noise.
   */
  static double[] cancelling(Window window) {
    double[][] components = components(window);
    int count = components.length;
    if (count < 2) {
      return weights(window);
    }
    double[][] bands = Arrays.stream(components).map(window::band).toArray(double[][]::new);
    double[][] slopes = Arrays.stream(bands).map(Series::slopes).toArray(double[][]::new);
    double[][] noises = Arrays.stream(components).map(window::noise).toArray(double[][]::new);
    RealMatrix noise = products(noises).add(products(bands).scalarMultiply(1 / Window.BEST_RATIO));
    noise = noise.add(MatrixUtils.createRealIdentityMatrix(count).scalarMultiply(1e-9));
    RealMatrix root = new CholeskyDecomposition(noise, 1, 0).getL();
    RealMatrix whiten = new LUDecomposition(root, 0).getSolver().getInverse();
    RealMatrix signal = whiten.multiply(products(slopes)).multiply(whiten.transpose());
    double[] best = new SingularValueDecomposition(signal).getU().getColumn(0);
    return Series.mix(components, whiten.preMultiply(best));
  }

  /** The weights of the first few components, roughly. Each gives a waveform of energy 1. */
  private static double[][] components(Window window) {
    double[][] rest = Arrays.stream(window.bands()).map(double[]::clone).toArray(double[][]::new);
    List<double[]> components = new ArrayList<>();
    while (components.size() < Math.min(MOST_COMPONENTS, rest[0].length / SAMPLES_A_COMPONENT)) {
      double[] weights = principal(rest, window.gains(), ROUNDS_OF_MANY);
      double[] wave = Series.mix(rest, weights);
      double energy = MathEx.dot(wave, wave);
      if (!(energy > 0)) {
        break;
      }
      for (double[] channel : rest) {
        MathEx.axpy(-MathEx.dot(channel, wave) / energy, wave, channel);
      }
      MathEx.scale(1 / MathEx.norm(window.band(weights)), weights);
      components.add(weights);
    }
    return components.toArray(double[][]::new);
  }

  /** Finds a component by power iteration from the clearest channel; all 0 if there is none. */
  private static double[] principal(double[][] bands, double[] gains, int rounds) {
    double[] weights = new double[bands.length];
    int clearest = -1;
    double best = NEGLIGIBLE;
    for (int c = 0; c < bands.length; c++) {
      double ratio = gains[c] * MathEx.dot(bands[c], bands[c]);
      if (ratio > best) {
        best = ratio;
        clearest = c;
      }
    }
    for (int round = 0; round < rounds && clearest >= 0; round++) {
      double[] wave = round == 0 ? bands[clearest] : Series.mix(bands, weights);
      double size = MathEx.norm(wave);
      Arrays.setAll(weights, c -> gains[c] * MathEx.dot(bands[c], wave) / size);
    }
    return weights;
  }

  private static RealMatrix products(double[][] series) {
    RealMatrix rows = MatrixUtils.createRealMatrix(series);
    return rows.multiply(rows.transpose());
  }
}
