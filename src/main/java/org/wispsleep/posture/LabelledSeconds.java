package org.wispsleep.posture;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.wisp.Second;

/** Offers each second of one recording to its labels, once the second after it is known. */
final class LabelledSeconds {
  /** Takes a second for one label. Describing a second is slow, so only a kept one is asked for. */
  interface Sink {
    void offer(PostureSpan label, int reads, Supplier<Example> example);
  }

  private final @Nullable RecentSeconds recent;
  private final Sink sink;
  private @Nullable Second waiting;
  private Map<PostureSpan, Integer> waitingReads = Map.of();

  LabelledSeconds(ClassifierKind kind, Sink sink) {
    this.recent = kind == ClassifierKind.FOREST ? new RecentSeconds() : null;
    this.sink = sink;
  }

  void add(Second second, Map<PostureSpan, Integer> reads) {
    offerWaiting(second);
    waiting = second;
    waitingReads = new LinkedHashMap<>(reads);
  }

  void flush() {
    offerWaiting(null);
  }

  private void offerWaiting(@Nullable Second next) {
    Second second = waiting;
    if (second == null) {
      return;
    }
    waiting = null;
    if (recent != null) {
      recent.add(second);
    }
    waitingReads.forEach(
        (label, reads) ->
            sink.offer(label, reads, () -> new Example(second, context(second, next), reads)));
  }

  private Map<Integer, float[]> context(Second second, @Nullable Second next) {
    return recent == null ? Map.of() : Map.copyOf(recent.featuresAt(second, next));
  }
}
