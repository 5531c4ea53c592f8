package org.wispsleep.timeline;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * A span of a user's reads with its true posture. Where labels overlap, the one with the higher id,
 * the later one, holds.
 */
public record Label(long id, Posture posture, long start, long end) implements Span {
  /** What labels say once later ones are laid over earlier ones: sorted, and not overlapping. */
  public static List<PostureSpan> resolve(List<Label> labels) {
    NavigableMap<Long, PostureSpan> spans = new TreeMap<>();
    for (Label label : labels.stream().sorted(Comparator.comparingLong(Label::id)).toList()) {
      long from = Objects.requireNonNullElse(spans.floorKey(label.start), label.start);
      for (PostureSpan old : List.copyOf(spans.subMap(from, label.end).values())) {
        if (old.overlaps(label)) {
          spans.remove(old.start());
          if (old.start() < label.start) {
            spans.put(old.start(), new PostureSpan(old.start(), label.start, old.posture()));
          }
          if (old.end() > label.end) {
            spans.put(label.end, new PostureSpan(label.end, old.end(), old.posture()));
          }
        }
      }
      spans.put(label.start, new PostureSpan(label.start, label.end, label.posture));
    }
    return List.copyOf(spans.values());
  }
}
