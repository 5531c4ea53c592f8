package org.wispsleep.simulator.mattress;

import static org.wispsleep.timeline.Posture.EMPTY;
import static org.wispsleep.timeline.Posture.LEFT;
import static org.wispsleep.timeline.Posture.PRONE;
import static org.wispsleep.timeline.Posture.RIGHT;
import static org.wispsleep.timeline.Posture.SITTING;
import static org.wispsleep.timeline.Posture.SUPINE;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.wispsleep.error.UserException;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;

/** Ready-made scripts. Times are Unix milliseconds, and the same arguments give the same script. */
public final class Scripts {
  private static final long SECOND = 1_000;
  private static final long MINUTE = 60 * SECOND;

  /** Each lying posture, as often as it is chosen. */
  private static final List<Posture> HABITS =
      List.of(SUPINE, SUPINE, SUPINE, LEFT, LEFT, LEFT, RIGHT, RIGHT, RIGHT, PRONE, PRONE);

  private final SplittableRandom random;
  private final Script.Builder script;

  private Scripts(long seed, long start, Posture first) {
    random = Dice.of("script", seed);
    script = Script.from(seed, start, first);
  }

  /** Rounds of two still minutes in each of six postures (Hoque et al. 2010, section 4.1). */
  public static Script training(long seed, long start, int rounds) {
    if (rounds < 1) {
      throw UserException.invalid("training needs at least one round, not " + rounds);
    }
    Script.Builder script = Script.from(seed, start, EMPTY);
    for (int round = 0; round < rounds; round++) {
      for (Posture posture : Sag.POSTURES) {
        if (posture != script.posture()) {
          script.moveTo(posture);
        }
        script.stay(Duration.ofMinutes(2));
      }
    }
    return script.build();
  }

  /**
   * A night of at least 30 minutes, with the bed empty at both ends, up to two trips out of bed,
   * one quiet tag and one outage. Movements cluster after bedtime and between sleep cycles.
   */
  public static Script night(long seed, long start, long end) {
    if (end - start < 30 * MINUTE) {
      throw UserException.invalid(
          "a simulated night needs at least 30 minutes, not " + (end - start) / MINUTE);
    }
    return new Scripts(seed, start, EMPTY).sleepUntil(end);
  }

  /** One posture with no movement and no fault. */
  public static Script still(long seed, long start, long end, Posture posture) {
    return Script.from(seed, start, posture).until(end).build();
  }

  /** Something to watch: a movement every 30 to 90 seconds, and an exit every few minutes. */
  public static Script lively(long seed, long start, long end) {
    return new Scripts(seed, start, SUPINE).tossUntil(end);
  }

  private Script tossUntil(long end) {
    int beforeExit = random.nextInt(3, 6);
    while (true) {
      long next = script.now() + random.nextLong(30 * SECOND, 78 * SECOND);
      if (next + 12 * SECOND + Script.REST > end) {
        return script.until(end).build();
      }
      script.until(next);
      if (script.posture() == EMPTY) {
        beforeExit = random.nextInt(3, 7);
        script.moveTo(SITTING);
      } else if (script.posture() == SITTING) {
        script.moveTo(beforeExit > 0 ? anotherLie() : EMPTY);
      } else if (--beforeExit == 0) {
        script.moveTo(SITTING);
      } else {
        stir(0.65);
      }
    }
  }

  private Script sleepUntil(long end) {
    long margin = Math.min(60 * MINUTE, (end - script.now()) / 8);
    long bedtime = script.now() + random.nextLong(margin / 4, margin);
    long rising = end - 2 * MINUTE - random.nextLong(margin / 4, margin);
    script.until(bedtime);
    getIn();
    List<Long> stirrings = stirrings(script.now(), rising);
    int trips = random.nextInt(3);
    long nextTrip = bedtime + (long) ((rising - bedtime) * random.nextDouble(0.15, 0.6));
    for (long time : stirrings) {
      if (time < script.rested() || time > rising - MINUTE) {
        continue;
      }
      script.until(time);
      if (trips > 0 && time >= nextTrip && time < rising - 15 * MINUTE) {
        trips--;
        nextTrip = time + (rising - time) / 2;
        getOut();
        pause(2 * MINUTE, 9 * MINUTE);
        getIn();
      } else {
        stir(0.4);
      }
    }
    script.until(rising);
    getOut();
    return withFaults(script.until(end).build(), bedtime, rising);
  }

  /** When the sleeper may move: often while awake or between cycles, and seldom otherwise. */
  private List<Long> stirrings(long from, long to) {
    List<Long> times = new ArrayList<>();
    scatter(times, random.nextInt(3, 7), from, from + 15 * MINUTE);
    for (long at = from + cycle(); at < to; at += cycle()) {
      scatter(times, random.nextInt(3, 7), at - 6 * MINUTE, at + 6 * MINUTE);
    }
    scatter(times, (to - from) / (50 * MINUTE), from, to);
    scatter(times, 2, to - 10 * MINUTE, to);
    times.sort(null);
    return times;
  }

  private long cycle() {
    return random.nextLong(80 * MINUTE, 100 * MINUTE);
  }

  private void scatter(List<Long> times, long count, long from, long to) {
    random.longs(count, from, to).forEach(times::add);
  }

  private Script withFaults(Script night, long bedtime, long rising) {
    PostureSpan calm =
        night.labels().stream()
            .filter(label -> label.posture().isLying())
            .max(Comparator.comparingLong(label -> label.end() - label.start()))
            .orElseThrow();
    long third = (calm.end() - calm.start()) / 3;
    long down = calm.start() + random.nextLong(third / 2, third * 3 / 2);
    long up = down + Math.min(third, random.nextLong(2 * MINUTE, 8 * MINUTE));
    long hush = Math.min((rising - bedtime) / 8, random.nextLong(5 * MINUTE, 25 * MINUTE));
    long hushed = random.nextLong(bedtime, rising - hush);
    return new Script(
        night.seed(),
        night.start(),
        night.end(),
        night.postures(),
        night.movements(),
        List.of(new Interval(down, up)),
        List.of(new Quiet(hushed, hushed + hush, random.nextInt(3))));
  }

  private void getIn() {
    script.moveTo(SITTING);
    pause(30 * SECOND, 90 * SECOND);
    script.moveTo(anotherLie());
  }

  private void getOut() {
    script.moveTo(SITTING);
    pause(25 * SECOND, 60 * SECOND);
    script.moveTo(EMPTY);
  }

  private void stir(double chanceOfTurn) {
    if (random.nextDouble() < chanceOfTurn) {
      script.moveTo(anotherLie());
    } else {
      script.fidget();
    }
  }

  private void pause(long least, long most) {
    script.until(script.now() + random.nextLong(least, most));
  }

  private Posture anotherLie() {
    List<Posture> others = HABITS.stream().filter(lie -> lie != script.posture()).toList();
    return others.get(random.nextInt(others.size()));
  }
}
