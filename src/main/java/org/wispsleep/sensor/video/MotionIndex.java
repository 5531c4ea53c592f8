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
  private static final double LEAST_CHANGE = 4;

  /** The mean size of Gaussian noise over its lower quartile. */
  private static final double MEAN_PER_QUARTILE = 2.5;

  private static final int LEAST_CELLS = 3;
  private static final int SAMPLED = 400;

  private final Deque<Difference> waiting = new ArrayDeque<>();
  private final Deque<Double> means = new ArrayDeque<>();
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
      means.add(difference.mean);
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
    while (means.size() > waiting.size() + AROUND) {
      means.remove();
    }
    Difference difference = waiting.remove();
    // A key frame renews noise that the frames around it froze, so its own noise counts as well.
    double own = MEAN_PER_QUARTILE * quantile(difference.sizes.length, difference::size, 0.25);
    double noise = Math.max(own, means.stream().min(Double::compare).orElseThrow());
    double threshold = Math.max(LEAST_CHANGE, FACTOR * noise);
    int changed = 0;
    for (float size : difference.sizes) {
      changed += size > threshold ? 1 : 0;
    }
    double percent = changed < LEAST_CELLS ? 0 : 100.0 * changed / difference.sizes.length;
    sink.accept(new Reading(difference.start, difference.end, percent));
  }

  /** A quantile of the values of some evenly spread cells. */
  private static double quantile(int cells, IntToDoubleFunction value, double share) {
    double[] sample = new double[Math.min(cells, SAMPLED)];
    // A prime stride visits every column, whatever the picture's width.
    Arrays.setAll(sample, i -> value.applyAsDouble((int) (i * 104_729L % cells)));
    Arrays.sort(sample);
    return sample[(int) (share * sample.length)];
  }

  /** How much each cell changed, once both frames are brought to the light of the darker. */
  private static final class Difference {
    private final long start;
    private final long end;
    private final float[] sizes;
    private final double mean;

    Difference(long start, long end, float[] before, float[] after) {
      this.start = start;
      this.end = end;
      double gain = quantile(after.length, i -> (after[i] + 1.0) / (before[i] + 1.0), 0.5);
      sizes = new float[after.length];
      double sum = 0;
      for (int i = 0; i < sizes.length; i++) {
        sizes[i] = (float) (Math.abs(after[i] + 1 - gain * (before[i] + 1)) / Math.max(1, gain));
        sum += sizes[i];
      }
      mean = sum / sizes.length;
    }

    double size(int cell) {
      return sizes[cell];
    }
  }
}
