package org.wispsleep.format.reads;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;

/** Joins the labels of consecutive acceleration reads into spans that never overlap. */
final class LabelSpans {
  private static final long MAX_GAP = Duration.ofMinutes(5).toMillis();
  private static final int MAX_SPANS = 100_000;

  private final String name;
  private final List<PostureSpan> spans = new ArrayList<>();
  private @Nullable Posture posture;
  private long first;
  private long last;

  private LabelSpans(String name) {
    this.name = name;
  }

  static List<PostureSpan> of(Iterable<Row> sorted, String name) {
    var labels = new LabelSpans(name);
    for (Row row : sorted) {
      if (row.read().epc().isAcceleration()) {
        labels.add(row.read().time(), row.posture());
      }
    }
    labels.endSpan();
    return List.copyOf(labels.spans);
  }

  private void add(long time, @Nullable Posture label) {
    if (label != posture || time - last > MAX_GAP) {
      endSpan();
      posture = label;
      first = time;
    }
    last = time;
  }

  /** Where reads of one millisecond disagree, the span that begins in it takes it. */
  private void endSpan() {
    if (posture == null) {
      return;
    }
    long start = first;
    while (!spans.isEmpty() && spans.get(spans.size() - 1).end() >= start) {
      PostureSpan before = spans.remove(spans.size() - 1);
      if (before.posture() == posture) {
        start = before.start();
      } else if (before.start() < start) {
        spans.add(new PostureSpan(before.start(), start, before.posture()));
        break;
      }
    }
    spans.add(new PostureSpan(start, last + 1, posture));
    if (spans.size() > MAX_SPANS) {
      throw UserException.tooLarge(
          name
              + " changes its posture label more than "
              + MAX_SPANS
              + " times; give every tag's reads the same label at the same time");
    }
  }
}
