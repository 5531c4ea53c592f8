package org.wispsleep.timeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tracks of spans over one stretch of time. Within a track, spans are sorted and never overlap. */
public final class Timeline implements Span {
  private final Interval span;
  private final Map<Track<?>, List<? extends Span>> tracks;

  private Timeline(Interval span, Map<Track<?>, List<? extends Span>> tracks) {
    this.span = span;
    this.tracks = tracks;
  }

  /** A timeline with no tracks yet. */
  public static Timeline over(Span span) {
    return new Timeline(Interval.of(span), Map.of());
  }

  /** Joins one or more timelines that are in order and do not overlap. */
  public static Timeline join(List<Timeline> parts) {
    Timeline whole = over(new Interval(parts.get(0).start(), parts.get(parts.size() - 1).end()));
    for (Track<?> track : Track.all()) {
      if (parts.stream().anyMatch(part -> part.has(track))) {
        whole = whole.withJoined(track, parts);
      }
    }
    return whole;
  }

  @Override
  public long start() {
    return span.start();
  }

  @Override
  public long end() {
    return span.end();
  }

  /** Whether a sensor gave this track, even if with no spans. */
  public boolean has(Track<?> track) {
    return tracks.containsKey(track);
  }

  /** The spans of a track; none if the timeline lacks it. */
  @SuppressWarnings("unchecked") // with() stores each list under the track of its own type.
  public <T extends Span> List<T> get(Track<T> track) {
    return (List<T>) tracks.getOrDefault(track, List.of());
  }

  public List<PostureSpan> postures() {
    return get(Track.POSTURES);
  }

  public List<Movement> movements() {
    return get(Track.MOVEMENTS);
  }

  /** The postures in which someone is in the bed. */
  public List<PostureSpan> inBed() {
    return postures().stream().filter(span -> span.posture().inBed()).toList();
  }

  /** A copy with one track added or replaced. */
  public <T extends Span> Timeline with(Track<T> track, List<T> spans) {
    Map<Track<?>, List<? extends Span>> more = new HashMap<>(tracks);
    more.put(track, List.copyOf(spans));
    return new Timeline(span, more);
  }

  /** A copy with one track taken from another timeline, as far as it lies in this one. */
  public Timeline withTrackOf(Timeline source, Track<?> track) {
    return withClipped(track, source);
  }

  /** The same timeline, some milliseconds later. */
  public Timeline shifted(long millis) {
    Timeline shifted = over(new Interval(start() + millis, end() + millis));
    for (Track<?> track : tracks.keySet()) {
      shifted = shifted.withShifted(track, this, millis);
    }
    return shifted;
  }

  /** The part that lies in the window. */
  public Timeline clip(Span window) {
    Timeline clipped = over(span.within(window));
    for (Track<?> track : tracks.keySet()) {
      clipped = clipped.withClipped(track, this);
    }
    return clipped;
  }

  /** This timeline, with the time that the other covers taken from the other. */
  public Timeline overlaidWith(Timeline other) {
    Timeline before = clip(new Interval(start(), other.start()));
    Timeline after = clip(new Interval(other.end(), end()));
    List<Timeline> parts = new ArrayList<>(List.of(other));
    if (before.millis() > 0) {
      parts.add(0, before);
    }
    if (after.millis() > 0) {
      parts.add(after);
    }
    return join(parts);
  }

  private <T extends Span> Timeline withClipped(Track<T> track, Timeline source) {
    return with(track, track.clip(source.get(track), span));
  }

  private <T extends Span> Timeline withShifted(Track<T> track, Timeline source, long millis) {
    return with(track, track.shift(source.get(track), millis));
  }

  private <T extends Span> Timeline withJoined(Track<T> track, List<Timeline> parts) {
    List<T> spans = new ArrayList<>();
    parts.forEach(part -> track.append(spans, part.get(track)));
    return with(track, spans);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Timeline that && span.equals(that.span) && tracks.equals(that.tracks);
  }

  @Override
  public int hashCode() {
    return Objects.hash(span, tracks);
  }

  @Override
  public String toString() {
    return span + " " + tracks;
  }
}
