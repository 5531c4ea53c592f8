package org.wispsleep.format.export;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Track;

/** Thirty seconds of a night, beginning on a whole or half minute. */
record Epoch(Night night, long start, long end) implements Span {
  static final int SECONDS = 30;
  static final long MILLIS = SECONDS * 1000L;

  /** The shortest run of whole epochs that holds a night. */
  static Interval spanOf(Night night) {
    long start = Math.floorDiv(night.timeline().start(), MILLIS) * MILLIS;
    long end = Math.floorDiv(night.timeline().end() + MILLIS - 1, MILLIS) * MILLIS;
    return new Interval(start, Math.max(end, start + MILLIS));
  }

  static List<Epoch> of(Night night) {
    Interval span = spanOf(night);
    return LongStream.iterate(span.start(), start -> start < span.end(), start -> start + MILLIS)
        .mapToObj(start -> new Epoch(night, start, start + MILLIS))
        .toList();
  }

  boolean has(Track<?> track) {
    return night.timeline().has(track);
  }

  /** The spans that reach into this epoch, uncut. */
  <T extends Span> List<T> spans(Track<T> track) {
    return night.timeline().get(track).stream().filter(this::overlaps).toList();
  }

  /** How many of a track's spans begin here. */
  long count(Track<?> track) {
    return spans(track).stream().filter(span -> contains(span.start())).count();
  }

  /** How much of this epoch some spans cover. */
  double seconds(List<? extends Span> spans) {
    return spans.stream().mapToLong(this::overlap).sum() / 1000.0;
  }

  /** The value that holds for most of this epoch; of equals, the earliest. */
  <T extends Span, V> Optional<V> longest(Track<T> track, Function<T, V> value) {
    Map<V, Long> millis = new LinkedHashMap<>();
    spans(track).forEach(span -> millis.merge(value.apply(span), overlap(span), Long::sum));
    return millis.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
  }

  /** The mean of a track's values, weighted by time, to two decimals; null where it has none. */
  <T extends Span> @Nullable Double mean(Track<T> track, ToDoubleFunction<T> value) {
    List<T> spans = spans(track);
    double sum =
        spans.stream().mapToDouble(span -> overlap(span) * value.applyAsDouble(span)).sum();
    return seconds(spans) == 0 ? null : Math.round(sum / seconds(spans) / 10) / 100.0;
  }
}
