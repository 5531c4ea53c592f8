package org.wispsleep.timeline;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The snores of some stays, while the microphone was on.
 *
 * @param level the median snore's; null with none
 * @param byPosture for each way of lying; null without postures
 */
public record Snoring(
    int snores, double perMinute, @Nullable Double level, @Nullable Map<Posture, Part> byPosture) {
  /**
   * The snoring in one posture.
   *
   * @param seconds spent in it while the microphone was on
   */
  public record Part(long seconds, int snores, double perMinute) {}

  /** Null if no sound was recorded in the stays. */
  static @Nullable Snoring of(Timeline timeline, List<Interval> stays) {
    List<Interval> heard = Spans.common(timeline.get(Track.SNORE_RATE), stays);
    if (heard.isEmpty()) {
      return null;
    }
    List<Snore> snores = timeline.get(Track.SNORES);
    Map<Posture, Part> byPosture = new EnumMap<>(Posture.class);
    timeline.postures().stream()
        .filter(span -> span.posture().isLying())
        .collect(Collectors.groupingBy(PostureSpan::posture))
        .forEach(
            (posture, spans) -> byPosture.put(posture, part(snores, Spans.common(spans, heard))));
    byPosture.values().removeIf(part -> part.seconds == 0);

    Part all = part(snores, heard);
    return new Snoring(
        all.snores,
        all.perMinute,
        medianLevel(snores, heard),
        byPosture.isEmpty() ? null : byPosture);
  }

  /** Null if no snore begins in the time. */
  static @Nullable Double medianLevel(List<Snore> snores, List<Interval> time) {
    double[] levels =
        Spans.startingIn(snores, time).stream().mapToDouble(Snore::level).sorted().toArray();
    return levels.length == 0 ? null : levels[levels.length / 2];
  }

  private static Part part(List<Snore> snores, List<Interval> time) {
    int count = Spans.startingIn(snores, time).size();
    long seconds = Span.seconds(time);
    return new Part(seconds, count, Math.round(6000.0 * count / Math.max(1, seconds)) / 100.0);
  }
}
