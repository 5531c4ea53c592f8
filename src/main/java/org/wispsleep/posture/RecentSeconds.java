package org.wispsleep.posture;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.wisp.Second;
import org.wispsleep.wisp.TagSamples;

/**
 * The forest's features for each tag: its newest second, and how that compares with the few before
 * and the one after. Saved forests refer to features by position, so the order is part of the model
 * format.
 */
final class RecentSeconds {
  private static final long NEAR = 4_000;
  private static final long FAR = 12_000;
  private static final int FEATURES_PER_AXIS = 11;
  private static final int RADIO_FEATURES = 12 + 4 * TagSamples.ANTENNA_GROUPS;

  private final Map<Integer, Deque<Heard>> history = new HashMap<>();

  private record Heard(long start, TagSamples samples) {}

  static int featureCount(int axes) {
    return FEATURES_PER_AXIS * axes + RADIO_FEATURES;
  }

  /** Takes the next second. */
  void add(Second second) {
    for (TagSamples samples : second.tags()) {
      Deque<Heard> heard = history.computeIfAbsent(samples.tag(), tag -> new ArrayDeque<>());
      heard.addFirst(new Heard(second.start(), samples));
      while (heard.getLast().start <= second.start() - FAR) {
        heard.removeLast();
      }
    }
  }

  /**
   * Describes every tag heard in the newest second or just before.
   *
   * @param next the following second with reads; null at the end of a recording
   */
  Map<Integer, float[]> featuresAt(Second second, @Nullable Second next) {
    Map<Integer, float[]> features = new HashMap<>();
    history.forEach(
        (tag, heard) -> {
          if (heard.getFirst().start > second.start() - NEAR) {
            features.put(tag, describe(List.copyOf(heard), following(heard.getFirst(), next)));
          }
        });
    return features;
  }

  /** The tag's next samples. If none come soon, its present ones stand in, as if long after. */
  private static Heard following(Heard newest, @Nullable Second next) {
    if (next != null && next.start() < newest.start + FAR) {
      for (TagSamples samples : next.tags()) {
        if (samples.tag() == newest.samples.tag()) {
          return new Heard(next.start(), samples);
        }
      }
    }
    return new Heard(newest.start + FAR, newest.samples);
  }

  private static float[] describe(List<Heard> far, Heard after) {
    Heard newest = far.get(0);
    TagSamples before = far.get(Math.min(1, far.size() - 1)).samples;
    List<Heard> now = far.subList(0, 1);
    List<Heard> near = far.stream().filter(heard -> heard.start > newest.start - NEAR).toList();
    DoubleStream.Builder features = DoubleStream.builder();
    for (int i = 0; i < newest.samples.axes(); i++) {
      int axis = i;
      double mean = newest.samples.mean(axis);
      double nearMean = mean(near, samples -> samples.mean(axis));
      features.add(mean).add(nearMean).add(mean - nearMean);
      features.add(mean - mean(far, samples -> samples.mean(axis)));
      features.add(mean(near, samples -> samples.spread(axis, nearMean)));
      features
          .add(newest.samples.spread(axis, mean))
          .add(before.mean(axis))
          .add(mean - before.mean(axis));
      features.add(after.samples.mean(axis)).add(after.samples.mean(axis) - mean);
      features.add(mean - newest.samples.mean((axis + 1) % newest.samples.axes()));
    }
    double rssi = newest.samples.rssi();
    features.add(rssi).add(mean(near, TagSamples::rssi)).add(mean(far, TagSamples::rssi));
    features.add(rssi - mean(far, TagSamples::rssi));
    features.add(after.samples.rssi()).add(after.samples.rssi() - rssi);
    features.add((double) (far.size() == 1 ? FAR : newest.start - far.get(1).start));
    features.add((double) (after.start - newest.start));
    for (List<Heard> seconds : List.of(now, near, far, List.of(after))) {
      features.add(seconds.stream().mapToInt(heard -> heard.samples.size()).sum());
      for (int i = 0; i < TagSamples.ANTENNA_GROUPS; i++) {
        int group = i;
        features.add(mean(seconds, samples -> (double) samples.readsOn(group) / samples.size()));
      }
    }
    double[] values = features.build().toArray();
    float[] narrow = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      narrow[i] = (float) values[i];
    }
    return narrow;
  }

  private static double mean(List<Heard> seconds, ToDoubleFunction<TagSamples> value) {
    double sum = 0;
    for (Heard heard : seconds) {
      sum += value.applyAsDouble(heard.samples);
    }
    return sum / seconds.size();
  }
}
