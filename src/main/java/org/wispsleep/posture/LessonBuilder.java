package org.wispsleep.posture;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.wisp.Second;

/** Sorts the seconds of a recording into a lesson for each of its labelled spans. */
public final class LessonBuilder {
  private final Map<PostureSpan, Lesson> lessons = new LinkedHashMap<>();
  private final @Nullable RecentSeconds recent;
  private final int capacity;
  private @Nullable Second waiting;
  private Map<PostureSpan, Integer> waitingReads = Map.of();

  /**
   * Starts on a recording.
   *
   * @param capacity the most seconds to keep of one span
   */
  public LessonBuilder(ClassifierKind kind, int capacity) {
    this.recent = kind == ClassifierKind.FOREST ? new RecentSeconds() : null;
    this.capacity = capacity;
  }

  /**
   * Takes the next second, labelled or not.
   *
   * @param reads how many of its reads lie in each labelled span
   */
  public void add(Second second, Map<PostureSpan, Integer> reads) {
    learnWaiting(second);
    waiting = second;
    waitingReads = new LinkedHashMap<>(reads);
  }

  private void learnWaiting(@Nullable Second next) {
    Second second = waiting;
    if (second == null) {
      return;
    }
    waiting = null;
    Map<Integer, float[]> context = recent == null ? Map.of() : recent.featuresAt(second, next);
    waitingReads.forEach(
        (label, count) ->
            lessons
                .computeIfAbsent(label, span -> new Lesson(span.posture(), capacity))
                .add(new Example(second, context, count)));
  }

  /** A lesson for each span that had reads, in time order. */
  public List<Lesson> build() {
    learnWaiting(null);
    return List.copyOf(lessons.values());
  }
}
