package org.wispsleep.sensor.pressure;

import java.util.List;
import java.util.function.Consumer;
import org.wispsleep.movement.MovementList;
import org.wispsleep.signal.SkippingSink;
import org.wispsleep.signal.Statistics;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Span;

/**
 * Finds the spells in which the temporal measure exceeds its threshold. A level is the share of the
 * body's load that changes in a movement's busiest second, so it needs no other movement.
 */
final class Movements implements SkippingSink {
  /** A pause of up to this many milliseconds is part of the movement. */
  private static final long PAUSE = 2_000;

  private final Span whole;
  private final Calibration mat;
  private final Consumer<Span> listener;
  private final MovementList found = new MovementList(PAUSE);
  private final double[] lastSecond = new double[Minutes.HERTZ];
  private double[] before = {};
  private long reached = Long.MIN_VALUE;
  private int next;

  /** The listener hears of a movement each time that it grows. */
  Movements(Span whole, Calibration mat, Consumer<Span> listener) {
    this.listener = listener;
    this.whole = whole;
    this.mat = mat;
  }

  @Override
  public void accept(double time, double[] values) {
    double change = before.length == 0 ? 0 : Measures.temporal(before, values);
    before = values.clone();
    boolean moving = change > mat.movement();
    lastSecond[next] = moving ? change : 0;
    next = (next + 1) % lastSecond.length;
    long end = Math.min(whole.end(), Math.round(time));
    long start = Math.max(whole.start(), end - Minutes.STEP);
    if (!moving || start >= end) {
      return;
    }
    double share = Statistics.mean(lastSecond) * lastSecond.length / mat.body();
    double level = Math.min(1, Math.ceil(100 * share) / 100);
    reached = end;
    listener.accept(found.add(start, end, level));
  }

  /** Whether a movement has reached into a second so far. */
  boolean since(long start) {
    return reached > start;
  }

  List<Movement> found() {
    return found.toList();
  }
}
