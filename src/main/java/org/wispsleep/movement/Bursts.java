package org.wispsleep.movement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Span;

/**
 * MoviBed's adaptive threshold (its equation 5): f times the mean of the intensities just before.
 *
 * <p>Departures: it has a floor, and only still intensities enter the mean. Otherwise a movement
 * would raise its own threshold, and end as soon as it began.
 */
final class Bursts implements Intensity.Sink {
  /** A pause up to this many milliseconds does not end a movement. */
  private static final long PAUSE = 3_000;

  /** A stretch above the threshold, with the peak and the sum of its samples. */
  record Burst(long start, long end, double peak, double sum, long samples) implements Span {
    double mean() {
      return sum / samples;
    }
  }

  private final double factor;
  private final double floor;
  private final double step;
  private final double longestGap;
  private final double[] still;
  private final List<Burst> found = new ArrayList<>();
  private final List<Interval> gaps = new ArrayList<>();
  private double reached;
  private int next;

  /** The mean is over so many intensities. Times are in milliseconds. */
  Bursts(double factor, double floor, int mean, long start, double step, double longestGap) {
    this.factor = factor;
    this.floor = floor;
    this.step = step;
    this.longestGap = longestGap;
    reached = (double) start;
    still = new double[mean];
  }

  @Override
  public void accept(double time, double intensity) {
    reach(time);
    if (intensity <= floor || intensity <= factor * Arrays.stream(still).sum() / still.length) {
      still[next] = intensity;
      next = (next + 1) % still.length;
      return;
    }
    var burst = new Burst(Math.round(time), Math.round(time + step), intensity, intensity, 1);
    if (!found.isEmpty() && time - found.get(found.size() - 1).end() <= PAUSE) {
      Burst last = found.remove(found.size() - 1);
      double peak = Math.max(last.peak, intensity);
      burst = new Burst(last.start, burst.end, peak, last.sum + intensity, last.samples + 1);
    }
    found.add(burst);
  }

  /** Notes a gap if there has been no intensity for some time. */
  void reach(double time) {
    if (time - reached > longestGap) {
      gaps.add(new Interval(Math.round(reached), Math.round(time)));
    }
    reached = time + step;
  }

  List<Burst> found() {
    return found;
  }

  List<Interval> gaps() {
    return gaps;
  }
}
