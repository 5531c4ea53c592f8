package org.wispsleep.posture;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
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

  private static final int BYTES_WHEN_EMPTY = 200;

  private final Posture posture;
  private final int capacity;
  private List<Example> examples = new ArrayList<>();
  private long stride = 1;
  private long offered;
  private long bytes = BYTES_WHEN_EMPTY;

  Lesson(Posture posture, int capacity) {
    this.posture = posture;
    this.capacity = capacity;
  }

  /** Takes the span's next second. If it is not kept, its reads count with the last that was. */
  void offer(long reads, Supplier<Example> second) {
    if (offered++ % stride != 0) {
      int last = examples.size() - 1;
      examples.set(last, examples.get(last).withMoreReads(reads));
      return;
    }
    Example example = second.get();
    examples.add(example);
    bytes += example.bytes();
    if (examples.size() > capacity) {
      thin();
    }
  }

  /** Drops every second example, and keeps half as many from now on. */
  void thin() {
    List<Example> all = examples;
    examples = new ArrayList<>();
    for (int i = 0; i < all.size(); i += 2) {
      Example example = all.get(i);
      if (i + 1 < all.size()) {
        example = example.withMoreReads(all.get(i + 1).reads());
        bytes -= all.get(i + 1).bytes();
      }
      examples.add(example);
    }
    stride *= 2;
  }

  /** About how much memory it holds. */
  long bytes() {
    return bytes;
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
      builder.add(view.apply(example.second()), Map.of(label, Math.toIntExact(example.reads())));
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
    some.forEach(example -> lesson.offer(example.reads(), () -> example));
    return lesson;
  }

  private long millis() {
    return examples.isEmpty()
        ? 0
        : examples.get(examples.size() - 1).second().end() - examples.get(0).second().start();
  }
}
