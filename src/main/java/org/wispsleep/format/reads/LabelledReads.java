package org.wispsleep.format.reads;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.wisp.Read;

/** Pairs reads, which come in time order, with the label that each falls in. */
public final class LabelledReads implements Consumer<Read> {
  private final Deque<PostureSpan> labels;
  private final BiConsumer<Read, @Nullable Posture> next;

  /** Takes labels that are sorted and do not overlap. */
  public LabelledReads(List<PostureSpan> labels, BiConsumer<Read, @Nullable Posture> next) {
    this.labels = new ArrayDeque<>(labels);
    this.next = next;
  }

  @Override
  public void accept(Read read) {
    while (!labels.isEmpty() && labels.getFirst().end() <= read.time()) {
      labels.removeFirst();
    }
    PostureSpan label = labels.peekFirst();
    next.accept(read, label != null && label.contains(read.time()) ? label.posture() : null);
  }
}
