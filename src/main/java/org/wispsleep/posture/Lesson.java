package org.wispsleep.posture;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.wisp.Second;

/** The seconds of one labelled span, thinned evenly when there are too many to keep. */
public final class Lesson {
  /** A hard mattress takes about this long to settle (Hoque et al. 2010, section 4.2). */
  private static final long SETTLING = 10_000;

  /** Shorter spans are learnt whole. */
  private static final long SHORTEST_TRIMMED = 40_000;

  private final Posture posture;
  private final int capacity;
  private final List<Example> examples = new ArrayList<>();
  private int stride = 1;
  private long offered;

  Lesson(Posture posture, int capacity) {
    this.posture = posture;
    this.capacity = capacity;
  }

  void add(Example example) {
    if (offered++ % stride != 0) {
      return;
    }
    examples.add(example);
    if (examples.size() > capacity) {
      List<Example> all = List.copyOf(examples);
      examples.clear();
      for (int i = 0; i < all.size(); i += 2) {
        examples.add(all.get(i));
      }
      stride *= 2;
    }
  }

  public Posture posture() {
    return posture;
  }

  /** How many seconds with reads the span has. */
  public long seconds() {
    return offered;
  }

  /** The seconds that training learns from. */
  public List<Second> settledSeconds() {
    return settled().stream().map(Example::second).toList();
  }

  /** The same span with each second turned into other features, ready for a classifier. */
  public Lesson through(UnaryOperator<Second> view, ClassifierKind kind) {
    PostureSpan label = new PostureSpan(0, 0, posture);
    LessonBuilder builder = new LessonBuilder(kind, capacity);
    for (Example example : examples) {
      builder.add(view.apply(example.second()), Map.of(label, example.reads()));
    }
    return builder.build().stream().findFirst().orElse(this);
  }

  List<Example> examples() {
    return examples;
  }

  /** The seconds to learn from: all but those in which the mattress settles. */
  List<Example> settled() {
    if (millis() < SHORTEST_TRIMMED) {
      return examples;
    }
    long from = examples.get(0).second().start() + SETTLING;
    return examples.stream().filter(example -> example.second().start() >= from).toList();
  }

  /** The first and the last part of the span, with a tenth of it left out between them. */
  List<Lesson> halves() {
    int size = examples.size();
    return List.of(
        with(posture, examples.subList(0, size * 11 / 20)),
        with(posture, examples.subList(size * 13 / 20, size)));
  }

  /** The same seconds under another name, as if only some tags had been there. */
  Lesson as(Posture name, Set<Integer> tags) {
    return with(
        name,
        examples.stream()
            .map(example -> example.only(tags))
            .filter(example -> !example.second().tags().isEmpty())
            .toList());
  }

  private Lesson with(Posture name, List<Example> some) {
    Lesson lesson = new Lesson(name, capacity);
    some.forEach(lesson::add);
    return lesson;
  }

  private long millis() {
    return examples.isEmpty()
        ? 0
        : examples.get(examples.size() - 1).second().end() - examples.get(0).second().start();
  }
}
