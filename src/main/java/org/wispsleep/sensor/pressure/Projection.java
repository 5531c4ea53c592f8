package org.wispsleep.sensor.pressure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.wispsleep.error.UserException;
import org.wispsleep.posture.Lesson;
import org.wispsleep.signal.Statistics;
import org.wispsleep.timeline.Posture;
import org.wispsleep.wisp.Second;
import org.wispsleep.wisp.TagSamples;

/**
 * Turns a frame into the few axes that the posture classifiers see: whether the mat bears a body,
 * then the discriminants of its {@link Imprint}.
 *
 * @param unloaded what each cell reads with nobody on it
 * @param present the mean load from which the bed is surely occupied; 0 if it was never seen empty
 */
record Projection(int columns, List<Double> unloaded, double present, List<List<Double>> axes) {
  /** Steps to a deviation, which puts the least deviation of Naive Bayes at a quarter of one. */
  private static final double STEPS = 4;

  /** Occupied and empty lie this many steps apart, more than any two imprints. */
  private static final double PRESENCE_STEPS = 200;

  /** A body of this share of the usual load still counts in full. */
  private static final double LIGHTEST = 0.5;

  Projection {
    int features = 2 * unloaded.size();
    if (columns < 1 || !(present >= 0) || axes.stream().anyMatch(axis -> axis.size() != features)) {
      throw new IllegalArgumentException("its projection does not fit its grid");
    }
    unloaded = List.copyOf(unloaded);
    axes = axes.stream().map(List::copyOf).toList();
  }

  /** Learns from lessons whose seconds are frames. */
  static Projection learn(List<Lesson> lessons, int columns) {
    Map<Posture, List<double[]>> frames = new EnumMap<>(Posture.class);
    for (Lesson lesson : lessons) {
      for (Second second : lesson.settledSeconds()) {
        frames.computeIfAbsent(lesson.posture(), posture -> new ArrayList<>()).add(frame(second));
      }
    }
    if (frames.size() < 2) {
      throw UserException.invalid(
          "training needs frames in at least two postures, but has only "
              + frames.keySet()
              + "; label the empty bed and each way of lying");
    }
    List<double[]> empty = new ArrayList<>();
    frames.forEach((posture, some) -> empty.addAll(posture.outOfBed() ? some : List.of()));
    frames.keySet().removeIf(Posture::outOfBed);
    List<double[]> occupied = frames.values().stream().flatMap(List::stream).toList();
    List<Double> unloaded = boxed(empty.isEmpty() ? lowest(occupied) : quantiles(empty, 0.1));
    double usual =
        Statistics.median(
            occupied.stream()
                .mapToDouble(frame -> Statistics.mean(loads(frame, unloaded)))
                .toArray());
    List<List<double[]>> imprints =
        frames.values().stream()
            .map(
                some ->
                    some.stream().map(one -> Imprint.of(loads(one, unloaded), columns)).toList())
            .toList();
    return new Projection(
        columns,
        unloaded,
        empty.isEmpty() || occupied.isEmpty() ? 0 : LIGHTEST * usual,
        Arrays.stream(Discriminants.of(imprints)).map(Projection::boxed).toList());
  }

  Second apply(Second second) {
    double[] loads = loads(frame(second), unloaded);
    double[] imprint = Imprint.of(loads, columns);
    float[] sample = new float[1 + axes.size()];
    double presence = present == 0 ? 1 : Math.min(1, Statistics.mean(loads) / present);
    // Noise on an empty mat has a load too. Flattening the low end keeps it off this axis.
    sample[0] = (float) (PRESENCE_STEPS * Math.min(1, Math.max(0, 5 * presence - 2)));
    for (int axis = 0; axis < axes.size(); axis++) {
      double sum = 0;
      for (int i = 0; i < imprint.length; i++) {
        sum += axes.get(axis).get(i) * imprint[i];
      }
      sample[1 + axis] = (float) (STEPS * sum);
    }
    return new Second(second.start(), List.of(TagSamples.of(0, sample)));
  }

  /** A cell that bore weight in every frame is taken to rest where the middle one does. */
  private static double[] lowest(List<double[]> frames) {
    double[] lowest = quantiles(frames, 0.01);
    double middle = Statistics.median(lowest);
    return Arrays.stream(lowest).map(value -> Math.min(value, middle)).toArray();
  }

  private static double[] quantiles(List<double[]> frames, double share) {
    return IntStream.range(0, frames.get(0).length)
        .mapToDouble(
            cell -> Statistics.quantile(frames.stream().mapToDouble(f -> f[cell]).toArray(), share))
        .map(value -> Double.isNaN(value) ? 0 : value)
        .toArray();
  }

  /** A cell without a reading bears nothing. */
  private static double[] loads(double[] frame, List<Double> unloaded) {
    double[] loads = new double[frame.length];
    Arrays.setAll(loads, i -> frame[i] > unloaded.get(i) ? frame[i] - unloaded.get(i) : 0);
    return loads;
  }

  private static double[] frame(Second second) {
    TagSamples cells = second.tags().get(0);
    double[] frame = new double[cells.axes()];
    Arrays.setAll(frame, cells::mean);
    return frame;
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
