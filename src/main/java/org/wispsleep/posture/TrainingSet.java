package org.wispsleep.posture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.Internal;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.wisp.Second;

/**
 * The lessons of any number of recordings, in a fixed amount of memory.
 *
 * <p>When they outgrow it, the posture that holds the most gives way, so a rare posture loses
 * nothing. Its longest lesson drops every second example. Once all its lessons are short, it drops
 * every second lesson, and from then on takes in only every second span. The same input always
 * keeps the same seconds, whatever the heap.
 */
@Internal
public final class TrainingSet {
  /** Growing a forest on this much takes about as much again. */
  private static final long MOST_BYTES = 8 << 20;

  /** A lesson of this many examples is not thinned while there are lessons to spare. */
  private static final int SHORT = 8;

  /** A posture with this many lessons has none to spare, since each fold needs one. */
  private static final int FEW = 2 * CrossValidation.FOLDS;

  private final ClassifierKind kind;
  private final int secondsPerSpan;
  private final Map<Posture, Share> shares = new EnumMap<>(Posture.class);

  /** The lessons that are kept, in the order that they came, each with its recording's number. */
  private final Map<Lesson, Integer> kept = new LinkedHashMap<>();

  private int recordings;
  private long bytes;

  /**
   * Starts with no lessons.
   *
   * @param secondsPerSpan the most seconds to keep of one span, even if there is room for more
   */
  public TrainingSet(ClassifierKind kind, int secondsPerSpan) {
    this.kind = kind;
    this.secondsPerSpan = secondsPerSpan;
  }

  /** Starts on the next recording. */
  public Recording startRecording() {
    return new Recording(recordings++);
  }

  public List<Lesson> lessons() {
    return List.copyOf(kept.keySet());
  }

  /** The lessons of each recording; a recording may have none. */
  public List<List<Lesson>> byRecording() {
    List<List<Lesson>> all =
        Stream.<List<Lesson>>generate(ArrayList::new).limit(recordings).toList();
    kept.forEach((lesson, recording) -> all.get(recording).add(lesson));
    return all;
  }

  /** How many labelled seconds with reads each posture has had, whether kept or not. */
  public Map<Posture, Long> seconds() {
    Map<Posture, Long> seconds = new EnumMap<>(Posture.class);
    shares.forEach((posture, share) -> seconds.put(posture, share.seconds));
    return seconds;
  }

  /** Takes the seconds of one recording, whose labels are in time order and do not overlap. */
  public final class Recording {
    private final LabelledSeconds seconds = new LabelledSeconds(kind, this::offer);
    private final int number;
    private @Nullable PostureSpan label;
    private @Nullable Lesson lesson;
    private int labels;

    private Recording(int number) {
      this.number = number;
    }

    /**
     * Takes the next second, labelled or not.
     *
     * @param reads how many of its reads lie in each labelled span
     */
    public void add(Second second, Map<PostureSpan, Integer> reads) {
      seconds.add(second, reads);
    }

    /** Ends the recording, and says how many of its labels had reads. */
    public int finish() {
      seconds.flush();
      return labels;
    }

    private void offer(PostureSpan span, int reads, Supplier<Example> example) {
      Share share = shares.computeIfAbsent(span.posture(), posture -> new Share());
      share.seconds++;
      if (!span.equals(label)) {
        label = span;
        labels++;
        lesson = share.open(span.posture(), number);
      }
      Lesson open = lesson;
      if (open != null && kept.containsKey(open)) {
        share.change(open, () -> open.offer(reads, example));
        while (bytes > MOST_BYTES) {
          Collections.max(shares.values(), Comparator.comparingLong(each -> each.held)).shrink();
        }
      }
    }
  }

  /** What one posture holds. */
  private final class Share {
    private List<Lesson> lessons = new ArrayList<>();
    private long held;
    private long seconds;
    private long spans;
    private long stride = 1;

    /** A lesson for the next span, or null if the span is passed over. */
    @Nullable Lesson open(Posture posture, int recording) {
      if (spans++ % stride != 0) {
        return null;
      }
      Lesson lesson = new Lesson(posture, secondsPerSpan);
      lessons.add(lesson);
      kept.put(lesson, recording);
      count(lesson.bytes());
      return lesson;
    }

    void shrink() {
      Lesson longest =
          Collections.max(lessons, Comparator.comparingInt(lesson -> lesson.examples().size()));
      if (longest.examples().size() > (lessons.size() > FEW ? SHORT : 1)) {
        change(longest, longest::thin);
        return;
      }
      List<Lesson> all = lessons;
      lessons = new ArrayList<>();
      for (int i = 0; i < all.size(); i++) {
        // A lone lesson goes only if its one second fills the memory by itself.
        if (i % 2 == 0 && all.size() > 1) {
          lessons.add(all.get(i));
        } else {
          kept.remove(all.get(i));
          count(-all.get(i).bytes());
        }
      }
      stride *= 2;
    }

    void change(Lesson lesson, Runnable change) {
      long before = lesson.bytes();
      change.run();
      count(lesson.bytes() - before);
    }

    private void count(long more) {
      held += more;
      bytes += more;
    }
  }
}
