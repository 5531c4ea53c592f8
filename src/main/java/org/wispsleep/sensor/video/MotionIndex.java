package org.wispsleep.sensor.video;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.Reading;

/**
 * The percentage of a picture that changed since the frame before by more than the noise, which is
 * the least mean change of the frames around it.
 */
final class MotionIndex {
  /** The paper's d: how many frames to each side the noise is taken from. */
  private static final int AROUND = 30;

  /** Four deviations of Gaussian noise. Once its mean, as printed, passes 42% of a still scene. */
  private static final double FACTOR = 5;

  /** In levels of brightness, for pictures whose noise was removed by compression. */
  private static final double LEAST_CHANGE = 8;

  /** The most levels that are put down to compression; a long or wide movement has more. */
  private static final double MOST_ARTEFACT = 24;

  /** The mean size of Gaussian noise over its lower quartile. */
  private static final double MEAN_PER_QUARTILE = 2.5;

  private static final int LEAST_CELLS = 3;
  private static final int SAMPLED = 400;

  private final Deque<Difference> waiting = new ArrayDeque<>();
  private final Deque<Difference> around = new ArrayDeque<>();
  private final Movements sink;
  private @Nullable Picture previous;
  private long previousTime;

  MotionIndex(Movements sink) {
    this.sink = sink;
  }

  /** Takes the next frame, which has the size of the others. */
  void accept(long time, Picture picture) {
    if (previous != null) {
      var difference = new Difference(previousTime, time, previous.cells(), picture.cells());
      waiting.add(difference);
      around.add(difference);
      if (waiting.size() > AROUND) {
        emit();
      }
    }
    previous = picture;
    previousTime = time;
  }

  void finish() {
    while (!waiting.isEmpty()) {
      emit();
    }
  }

  private void emit() {
    while (around.size() > waiting.size() + AROUND) {
      around.remove();
    }
    Difference difference = waiting.remove();
    double threshold = threshold(difference);
    int changed = 0;
    for (float size : difference.sizes) {
      changed += size > threshold ? 1 : 0;
    }
    double percent = changed < LEAST_CELLS ? 0 : 100.0 * changed / difference.sizes.length;
    sink.accept(new Reading(difference.start, difference.end, percent));
  }

  private double threshold(Difference difference) {
    double least = around.stream().mapToDouble(other -> other.mean).min().orElseThrow();
    // A repeated frame makes the least change 0, so the frame's own noise counts as well.
    double noise = Math.max(least, MEAN_PER_QUARTILE * difference.quantile(0.25));
    // Compression leaves most cells as they were and a few far off, until a key frame renews all.
    double[] tails = around.stream().mapToDouble(other -> other.quantile(0.99)).sorted().toArray();
    double artefact = Math.max(2 * tails[tails.length / 2], 2 * difference.quantile(0.95));
    return Math.max(Math.max(LEAST_CHANGE, FACTOR * noise), Math.min(MOST_ARTEFACT, artefact));
  }

  /** The values of some evenly spread cells, in rising order. */
  private static double[] sample(int cells, IntToDoubleFunction value) {
    double[] sample = new double[Math.min(cells, SAMPLED)];
    // A prime stride visits every column, whatever the picture's width.
    Arrays.setAll(sample, i -> value.applyAsDouble((int) (i * 104_729L % cells)));
    Arrays.sort(sample);
    return sample;
  }

  /** How much each cell changed, once both frames are brought to the light of the darker. */
  private static final class Difference {
    private final long start;
    private final long end;
    private final float[] sizes;
    private final double[] sorted;
    private final double mean;

    Difference(long start, long end, float[] before, float[] after) {
      this.start = start;
      this.end = end;
      double[] ratios = sample(after.length, i -> (after[i] + 1.0) / (before[i] + 1.0));
      double gain = ratios[ratios.length / 2];
      sizes = new float[after.length];
      double sum = 0;
      for (int i = 0; i < sizes.length; i++) {
        sizes[i] = (float) (Math.abs(after[i] + 1 - gain * (before[i] + 1)) / Math.max(1, gain));
        sum += sizes[i];
      }
      mean = sum / sizes.length;
      sorted = sample(sizes.length, i -> sizes[i]);
    }

    double quantile(double share) {
      return sorted[(int) (share * sorted.length)];
    }
  }
}
