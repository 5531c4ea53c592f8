package org.wispsleep.simulator.mattress;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.wispsleep.error.UserException;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;

/**
 * What a simulated sleeper does, and what goes wrong with the equipment: the ground truth.
 *
 * @param seed fixes the noise and the detail of each lie
 * @param postures cover start to end, outages included; they change only where a movement ends
 * @param movements in time order, at least 20 seconds apart, and never in an outage
 * @param outages when the reader reports nothing
 * @param quiet when a single tag is not read
 */
public record Script(
    long seed,
    long start,
    long end,
    List<PostureSpan> postures,
    List<Movement> movements,
    List<Interval> outages,
    List<Quiet> quiet) {

  /** The least time between two movements, in milliseconds. */
  static final long REST = 20_000;

  /** Refuses a script that breaks one of the rules above. */
  public Script {
    postures = List.copyOf(postures);
    movements = List.copyOf(movements);
    outages = List.copyOf(outages);
    quiet = List.copyOf(quiet);
    require(start < end, "end after it starts", end);
    checkMovements(start, end, movements, outages);
    checkPostures(start, end, postures, movements);
  }

  /** Begins a script with the sleeper settled in a posture. */
  public static Builder from(long seed, long start, Posture first) {
    return new Builder(seed, start, first);
  }

  /** The still stretches between movements, as a person would label them. */
  public List<PostureSpan> labels() {
    List<PostureSpan> labels = new ArrayList<>();
    long from = start;
    int span = 0;
    for (int next = 0; next <= movements.size(); next++) {
      boolean last = next == movements.size();
      long to = last ? end : movements.get(next).start();
      if (from < to) {
        while (postures.get(span).end() <= from) {
          span++;
        }
        labels.add(new PostureSpan(from, to, postures.get(span).posture()));
      }
      from = last ? end : movements.get(next).end();
    }
    return List.copyOf(labels);
  }

  private static void checkMovements(
      long start, long end, List<Movement> movements, List<Interval> outages) {
    long earliest = start;
    for (Movement movement : movements) {
      long at = movement.start();
      require(at >= earliest, "have its movements in order and 20 seconds apart", at);
      require(at < movement.end() && movement.end() <= end, "hold each movement whole", at);
      require(
          outages.stream().noneMatch(o -> o.start() < movement.end() && at < o.end()),
          "have no movement in an outage",
          at);
      earliest = movement.end() + REST;
    }
  }

  private static void checkPostures(
      long start, long end, List<PostureSpan> postures, List<Movement> movements) {
    Set<Long> changes = movements.stream().map(Movement::end).collect(Collectors.toSet());
    long at = start;
    for (PostureSpan span : postures) {
      require(span.start() == at && span.end() > at, "have a posture at every time", at);
      require(at == start || changes.contains(at), "change posture only as a movement ends", at);
      require(
          Sag.POSTURES.contains(span.posture()),
          "use only " + Sag.POSTURES + ", not " + span.posture(),
          at);
      at = span.end();
    }
    require(at == end, "have a posture at every time", at);
  }

  private static void require(boolean holds, String rule, long time) {
    if (!holds) {
      throw UserException.invalid("a script must " + rule + " (at " + time + " ms)");
    }
  }

  /**
   * Writes a script step by step. The seed chooses each movement's length and level. A movement or
   * the end that would come within 20 seconds of the last movement waits until then.
   */
  public static final class Builder {
    private final long seed;
    private final long start;
    private final SplittableRandom random;
    private final List<PostureSpan> postures = new ArrayList<>();
    private final List<Movement> movements = new ArrayList<>();
    private final List<Interval> outages = new ArrayList<>();
    private final List<Quiet> quiet = new ArrayList<>();
    private Posture posture;
    private long since;
    private long now;

    private Builder(long seed, long start, Posture first) {
      this.seed = seed;
      this.start = start;
      random = Dice.of("movements", seed);
      posture = first;
      since = start;
      now = start;
    }

    /** The time that the script has reached. */
    public long now() {
      return now;
    }

    /** The posture that the script has reached. */
    public Posture posture() {
      return posture;
    }

    /** Keeps still for a while. */
    public Builder stay(Duration length) {
      require(!length.isNegative(), "not stay for a negative time", now);
      return until(now + length.toMillis());
    }

    /** Keeps still until a time, unless that has passed. */
    public Builder until(long time) {
      now = Math.max(now, time);
      return this;
    }

    /** Turns, sits up or lies down in 4 to 12 seconds, or gets in or out of bed in 4 to 8. */
    public Builder moveTo(Posture next) {
      if (posture.inBed() && next.inBed()) {
        move(random.nextLong(4_000, 12_000), random.nextDouble(0.45, 0.9));
      } else {
        move(random.nextLong(4_000, 8_000), random.nextDouble(0.7, 1));
      }
      if (next != posture) {
        postures.add(new PostureSpan(since, now, posture));
        posture = next;
        since = now;
      }
      return this;
    }

    /** Moves a limb for 2 to 6 seconds, and keeps the posture. */
    public Builder fidget() {
      return move(random.nextLong(2_000, 6_000), random.nextDouble(0.15, 0.45));
    }

    /** Makes a movement of a given length and level (0 to 1), and keeps the posture. */
    public Builder fidget(Duration length, double level) {
      return move(length.toMillis(), level);
    }

    /** Keeps still for a while, during which the reader reports nothing. */
    public Builder outage(Duration length) {
      long from = now;
      stay(length);
      outages.add(new Interval(from, now));
      return this;
    }

    /** Silences a tag from now on. This takes no time: the next steps happen while it is quiet. */
    public Builder quiet(int tagIndex, Duration length) {
      quiet.add(new Quiet(now, now + length.toMillis(), tagIndex));
      return this;
    }

    /** Ends the script, no sooner than its last quiet spell. */
    public Script build() {
      long end = quiet.stream().mapToLong(Quiet::end).reduce(rested(), Math::max);
      List<PostureSpan> all = new ArrayList<>(postures);
      all.add(new PostureSpan(since, end, posture));
      return new Script(seed, start, end, all, movements, outages, quiet);
    }

    /** The earliest time for the next movement. */
    long rested() {
      return movements.isEmpty()
          ? now
          : Math.max(now, movements.get(movements.size() - 1).end() + REST);
    }

    private Builder move(long length, double level) {
      long from = rested();
      now = from + length;
      movements.add(new Movement(from, now, level));
      return this;
    }
  }
}
