package org.wispsleep.movement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Phase;
import org.wispsleep.timeline.PhaseSpan;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Stays;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/**
 * MoviBed's three-minute epochs (its equations 6 and 7): one with more movements than the mean of
 * the stay is active, and any other is quiet. Long activity is wake.
 *
 * <p>Departure: a movement counts once for every 15 seconds that it lasts, or an epoch of unbroken
 * movement would count as 1 and be quiet.
 */
public final class Phases {
  private static final long EPOCH = 180_000;
  private static final long ONE_COUNT = 15_000;

  /** The paper takes activity of up to 11 minutes for REM sleep. */
  private static final int EPOCHS_OF_WAKE = 5;

  private Phases() {}

  /**
   * Adds the phases, cycles and transitions of each stay in bed, or of the whole timeline if it has
   * no postures. An unknown posture or phase stays unknown.
   */
  public static Timeline addTo(Timeline timeline) {
    if (!timeline.has(Track.MOVEMENTS)) {
      return timeline;
    }
    List<PhaseSpan> phases = new ArrayList<>();
    var cycles = new Cycles(timeline.movements());
    for (Interval stay :
        timeline.has(Track.POSTURES)
            ? Stays.of(timeline.postures())
            : List.of(Interval.of(timeline))) {
      List<PhaseSpan> ofStay = of(timeline.clip(stay));
      phases.addAll(ofStay);
      cycles.addStay(ofStay);
    }
    return cycles.addTo(timeline.with(Track.PHASES, phases));
  }

  private static List<PhaseSpan> of(Timeline stay) {
    List<PhaseSpan> unknown =
        Track.PHASES.overlay(
            stay.get(Track.PHASES).stream().filter(span -> span.phase() == Phase.UNKNOWN).toList(),
            where(stay, posture -> posture == Posture.UNKNOWN, Phase.UNKNOWN));
    Phase[] epochs = epochs(stay, unknown);
    List<PhaseSpan> phases =
        IntStream.range(0, epochs.length).mapToObj(i -> span(epoch(stay, i), epochs[i])).toList();
    phases = Track.PHASES.overlay(phases, where(stay, posture -> !posture.isLying(), Phase.WAKE));
    return Track.PHASES.overlay(phases, unknown);
  }

  private static List<PhaseSpan> where(Timeline stay, Predicate<Posture> test, Phase phase) {
    return stay.postures().stream()
        .filter(span -> test.test(span.posture()))
        .map(span -> span(span, phase))
        .toList();
  }

  private static PhaseSpan span(Span time, Phase phase) {
    return new PhaseSpan(time.start(), time.end(), phase);
  }

  private static Phase[] epochs(Timeline stay, List<PhaseSpan> unknown) {
    int size = (int) ((stay.millis() + EPOCH - 1) / EPOCH);
    long[] counts = new long[size];
    for (Movement movement : stay.movements()) {
      for (long time = movement.start(); time < movement.end(); time += ONE_COUNT) {
        counts[(int) ((time - stay.start()) / EPOCH)]++;
      }
    }
    long[] moving = millisIn(stay, size, stay.movements());
    long known = stay.millis() - unknown.stream().mapToLong(Span::millis).sum();
    double mean = (double) Arrays.stream(counts).sum() * EPOCH / Math.max(EPOCH, known);
    Phase[] phases = new Phase[size];
    Arrays.setAll(phases, i -> counts[i] > mean ? Phase.ACTIVE : Phase.QUIET);
    int from = 0;
    for (int i = 0; i <= size; i++) {
      if (i == size || phases[i] == Phase.QUIET) {
        if (from == 0 || i - from >= EPOCHS_OF_WAKE) {
          Arrays.fill(phases, from, i, Phase.WAKE);
        }
        from = i + 1;
      }
    }
    IntStream.range(0, size)
        .filter(i -> moving[i] > EPOCH / 2)
        .forEach(i -> phases[i] = Phase.WAKE);
    return phases;
  }

  private static long[] millisIn(Span stay, int size, List<Movement> movements) {
    long[] millis = new long[size];
    for (Movement movement : movements) {
      int i = (int) ((movement.start() - stay.start()) / EPOCH);
      for (; i < size && epoch(stay, i).overlaps(movement); i++) {
        millis[i] += epoch(stay, i).overlap(movement);
      }
    }
    return millis;
  }

  private static Interval epoch(Span stay, int index) {
    long start = stay.start() + index * EPOCH;
    return new Interval(start, start + EPOCH).within(stay);
  }
}
