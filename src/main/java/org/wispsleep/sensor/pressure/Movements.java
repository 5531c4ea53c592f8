package org.wispsleep.sensor.pressure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.wispsleep.signal.FrameSink;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Span;

/**
 * Finds the spells in which the temporal measure exceeds its threshold. A level is the share of the
 * body's load that changes in a movement's busiest second, so it needs no other movement.
 */
final class Movements implements FrameSink {
  /** A pause of up to this many milliseconds is part of the movement. */
  private static final long PAUSE = 2_000;

  private final Span whole;
  private final Calibration mat;
  private final Consumer<Span> listener;
  private final List<Movement> found = new ArrayList<>();
  private final double[] lastSecond = new double[Minutes.HERTZ];
  private double[] before = {};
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
    double share = Numbers.mean(lastSecond) * lastSecond.length / mat.body();
    double level = Math.min(1, Math.ceil(100 * share) / 100);
    if (!found.isEmpty() && start - found.get(found.size() - 1).end() <= PAUSE) {
      Movement earlier = found.remove(found.size() - 1);
      start = earlier.start();
      level = Math.max(level, earlier.level());
    }
    found.add(new Movement(start, end, level));
    listener.accept(found.get(found.size() - 1));
  }

  /** Whether a movement has reached into a second so far. */
  boolean since(long start) {
    return !found.isEmpty() && found.get(found.size() - 1).end() > start;
  }

  List<Movement> found() {
    return List.copyOf(found);
  }
}
