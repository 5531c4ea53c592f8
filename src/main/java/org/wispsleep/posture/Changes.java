package org.wispsleep.posture;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;

/** A posture track under construction, whose recent past can still be rewritten. */
final class Changes {
  private final Deque<Change> changes = new ArrayDeque<>();

  private record Change(long time, Posture posture) {}

  /** Sets the posture from a time on, in place of whatever was set for later times. */
  void set(long time, Posture posture) {
    while (!changes.isEmpty() && changes.getLast().time >= time) {
      changes.removeLast();
    }
    if (changes.isEmpty() || changes.getLast().posture != posture) {
      changes.addLast(new Change(time, posture));
    }
  }

  /** The newest span, up to an end. */
  PostureSpan last(long end) {
    return changes.isEmpty()
        ? new PostureSpan(end, end, Posture.UNKNOWN)
        : new PostureSpan(changes.getLast().time, end, changes.getLast().posture);
  }

  List<PostureSpan> spans(long end) {
    List<PostureSpan> spans = new ArrayList<>();
    long until = end;
    for (Iterator<Change> back = changes.descendingIterator(); back.hasNext(); ) {
      Change change = back.next();
      spans.add(new PostureSpan(change.time, until, change.posture));
      until = change.time;
    }
    Collections.reverse(spans);
    return spans;
  }

  void keepLast(int count) {
    while (changes.size() > count) {
      changes.removeFirst();
    }
  }
}
