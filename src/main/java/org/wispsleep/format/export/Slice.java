package org.wispsleep.format.export;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Phase;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Track;

/** A stretch of a night, such as an epoch or a stay, and what the tracks say of it. */
record Slice(Night night, long start, long end) implements Span {
  boolean has(Track<?> track) {
    return night.timeline().has(track);
  }

  /** The spans that reach into this slice, uncut. */
  <T extends Span> List<T> spans(Track<T> track) {
    List<T> all = night.timeline().get(track);
    int from = 0;
    int to = all.size();
    while (from < to) {
      int middle = (from + to) >>> 1;
      if (all.get(middle).end() <= start) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    while (to < all.size() && all.get(to).start() < end) {
      to++;
    }
    return all.subList(from, to);
  }

  /** How many of a track's spans begin here. */
  long count(Track<?> track) {
    return spans(track).stream().filter(span -> contains(span.start())).count();
  }

  /** How much of this slice some spans cover. */
  double seconds(List<? extends Span> spans) {
    return spans.stream().mapToLong(this::overlap).sum() / 1000.0;
  }

  double seconds(Track<?> track) {
    return seconds(spans(track));
  }

  /** The value that holds for most of this slice; of equals, the earliest. */
  <T extends Span, V> Optional<V> longest(Track<T> track, Function<T, V> value) {
    Map<V, Long> millis = new LinkedHashMap<>();
    spans(track).forEach(span -> millis.merge(value.apply(span), overlap(span), Long::sum));
    return millis.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
  }

  /** The mean of a track's values, weighted by time; null where it has none. */
  <T extends Span> @Nullable Double exactMean(Track<T> track, ToDoubleFunction<T> value) {
    List<T> spans = spans(track);
    double sum =
        spans.stream().mapToDouble(span -> overlap(span) * value.applyAsDouble(span)).sum();
    return seconds(spans) == 0 ? null : sum / seconds(spans) / 1000;
  }

  /** The same to two decimals. */
  <T extends Span> @Nullable Double mean(Track<T> track, ToDoubleFunction<T> value) {
    Double mean = exactMean(track, value);
    return mean == null ? null : Math.round(100 * mean) / 100.0;
  }

  /**
   * Whether the sensor of the movements had no data here, which is not stillness. Its own postures
   * tell, or else its own phases, which cover what it recorded.
   */
  boolean isSilent() {
    if (!spans(Track.MOVEMENTS).isEmpty()) {
      return false;
    }
    if (!comesWithMovements(Track.POSTURES) && comesWithMovements(Track.PHASES)) {
      return spans(Track.PHASES).stream().allMatch(span -> span.phase() == Phase.UNKNOWN);
    }
    return has(Track.POSTURES)
        && spans(Track.POSTURES).stream().allMatch(span -> span.posture() == Posture.UNKNOWN)
        && spans(Track.MISFITS).isEmpty();
  }

  /** Whether an EEG ran here, so that no span of delta sleep means that there was none. */
  boolean knowsDeltaSleep() {
    return has(Track.DELTA_SLEEP) && !spans(Track.BANDS).isEmpty();
  }

  private boolean comesWithMovements(Track<?> track) {
    return has(track)
        && Objects.equals(
            night.sources().get(track.name()), night.sources().get(Track.MOVEMENTS.name()));
  }
}
