package org.wispsleep.format.channels;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.wispsleep.error.UserException;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;

/** Joins labelled stretches, in order of their starts. A label ends where the next one begins. */
final class LabelRuns<L> {
  static final int MOST = 200_000;

  private record Run<L>(long start, long end, L label) {}

  private final String name;
  private final List<Run<L>> runs = new ArrayList<>();

  LabelRuns(String name) {
    this.name = name;
  }

  void add(long start, long end, L label) {
    long from = start;
    if (!runs.isEmpty() && runs.get(runs.size() - 1).end() >= start) {
      Run<L> last = runs.remove(runs.size() - 1);
      if (last.label().equals(label)) {
        from = last.start();
      } else if (last.start() < start) {
        runs.add(new Run<>(last.start(), start, last.label()));
      }
    }
    if (from < end) {
      runs.add(new Run<>(from, end, label));
    }
    if (runs.size() > MOST) {
      throw UserException.tooLarge(
          name + " changes its label more than " + MOST + " times; label every row of a span");
    }
  }

  <T> List<T> spans(BiFunction<Interval, L, T> span) {
    return runs.stream()
        .map(run -> span.apply(new Interval(run.start(), run.end()), run.label()))
        .toList();
  }

  /** The stretches that name a posture. */
  static List<PostureSpan> postures(LabelRuns<Posture> labels) {
    return labels.spans((at, posture) -> new PostureSpan(at.start(), at.end(), posture)).stream()
        .filter(labelled -> labelled.posture() != Posture.UNKNOWN)
        .toList();
  }
}
