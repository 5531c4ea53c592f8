package org.wispsleep.posture;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.wisp.Second;

/** Sorts the seconds of a recording into a lesson for each of its labelled spans. */
public final class LessonBuilder {
  private final Map<PostureSpan, Lesson> lessons = new LinkedHashMap<>();
  private final LabelledSeconds seconds;

  /**
   * Starts on a recording.
   *
   * @param capacity the most seconds to keep of one span
   */
  public LessonBuilder(ClassifierKind kind, int capacity) {
    this.seconds =
        new LabelledSeconds(
            kind,
            (label, reads, example) ->
                lessons
                    .computeIfAbsent(label, span -> new Lesson(span.posture(), capacity))
                    .offer(reads, example));
  }

  /**
   * Takes the next second, labelled or not.
   *
   * @param reads how many of its reads lie in each labelled span
   */
  public void add(Second second, Map<PostureSpan, Integer> reads) {
    seconds.add(second, reads);
  }

  /** A lesson for each span that had reads, in time order. */
  public List<Lesson> build() {
    seconds.flush();
    return List.copyOf(lessons.values());
  }
}
