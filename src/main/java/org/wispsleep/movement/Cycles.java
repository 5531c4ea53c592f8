package org.wispsleep.movement;

import java.util.ArrayList;
import java.util.List;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Phase;
import org.wispsleep.timeline.PhaseSpan;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/**
 * Finds sleep cycles, each from the start of one quiet stretch to the start of a later one. The
 * MoviBed paper marks them by eye; here a cycle ends after the most movement that gives it a likely
 * length, and that movement is its transition.
 */
final class Cycles {
  private static final long MINUTE = 60_000;
  private static final long LEAST_QUIET = 12 * MINUTE;
  private static final long SHORTEST = 50 * MINUTE;
  private static final long USUAL = 90 * MINUTE;
  private static final double SPREAD = 30.0 * MINUTE;
  private static final long LONGEST = 150 * MINUTE;
  private static final long MOST_UNKNOWN = 15 * MINUTE;

  private final List<Movement> movements;
  private final List<Interval> cycles = new ArrayList<>();
  private final List<Interval> transitions = new ArrayList<>();

  Cycles(List<Movement> movements) {
    this.movements = movements;
  }

  void addStay(List<PhaseSpan> phases) {
    List<PhaseSpan> quiet =
        phases.stream().filter(s -> s.phase() == Phase.QUIET && s.millis() >= LEAST_QUIET).toList();
    int from = 0;
    while (from < quiet.size()) {
      int to = end(quiet, from, phases);
      if (to > from) {
        cycles.add(new Interval(quiet.get(from).start(), quiet.get(to).start()));
        transitions.add(before(quiet, to));
      }
      from = Math.max(to, from + 1);
    }
  }

  Timeline addTo(Timeline timeline) {
    return timeline.with(Track.CYCLES, cycles).with(Track.TRANSITIONS, transitions);
  }

  /** The quiet stretch that begins the next cycle; the same one if none can. */
  private int end(List<PhaseSpan> quiet, int from, List<PhaseSpan> phases) {
    int best = from;
    double most = 0;
    for (int to = from + 1; to < quiet.size(); to++) {
      var cycle = new Interval(quiet.get(from).start(), quiet.get(to).start());
      long unknown =
          phases.stream().filter(s -> s.phase() == Phase.UNKNOWN).mapToLong(cycle::overlap).sum();
      if (cycle.millis() > LONGEST || unknown > MOST_UNKNOWN) {
        break;
      }
      Interval transition = before(quiet, to);
      double moved = movements.stream().mapToDouble(m -> m.level() * m.overlap(transition)).sum();
      double oddness = (cycle.millis() - USUAL) / SPREAD;
      double weight = moved * Math.exp(-oddness * oddness / 2);
      if (cycle.millis() >= SHORTEST && weight > most) {
        best = to;
        most = weight;
      }
    }
    return best;
  }

  private static Interval before(List<PhaseSpan> quiet, int index) {
    return new Interval(
        /* start= */ quiet.get(index - 1).end(), /* end= */ quiet.get(index).start());
  }
}
