package org.wispsleep.movement;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.wispsleep.movement.Bursts.Burst;
import org.wispsleep.signal.FrameSink;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Phase;
import org.wispsleep.timeline.PhaseSpan;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/**
 * Finds movements and interference in any array of channels that share a unit, by the method of the
 * MoviBed paper. Its windows are set in seconds, so any sampling rate will do.
 *
 * @param rate the usual frames a second
 * @param factor the paper's f: how far above the recent intensity a movement must rise
 * @param despike whether to filter out single samples even where they are a second or so apart
 */
public record MoviBed(int channels, double rate, double factor, boolean despike) {
  private static final double MEDIAN_SECONDS = 0.5;
  private static final double MAXIMUM_SECONDS = 1.6;
  private static final double MEAN_SECONDS = 1;
  private static final double THRESHOLD_SECONDS = 30;

  /** Interference lasts at least this many milliseconds. */
  private static final long SPELL = 60_000;

  /** The most milliseconds between two frames that are no gap. */
  public double longestGap() {
    return Math.max(5_000, 4_000 / rate);
  }

  /**
   * The movements, and a phases track that holds only what is unknown: gaps and interference.
   *
   * @param recording gives its frames, and is asked twice: first to learn the noise
   */
  public Timeline analyze(Span span, Consumer<FrameSink> recording) {
    var noise = new NoiseFloor();
    Intensity learning = intensity(noise);
    recording.accept(learning);
    double still = Math.max(noise.median(), learning.smallestChange());
    if (Double.isInfinite(still)) {
      return timeline(span, List.of(), List.of(Interval.of(span)));
    }
    double floor = Math.max(factor * still, noise.ceiling());
    var bursts =
        new Bursts(
            factor, floor, frames(THRESHOLD_SECONDS), span.start(), 1000 / rate, longestGap());
    recording.accept(intensity(bursts));
    bursts.reach((double) span.end());
    double limit = interference(bursts.found(), floor);
    List<Movement> movements = new ArrayList<>();
    List<Interval> unknown = new ArrayList<>(bursts.gaps());
    for (Burst burst : bursts.found()) {
      if (burst.millis() >= SPELL && burst.mean() > limit) {
        unknown.add(Interval.of(burst));
      } else {
        movements.add(new Movement(burst.start(), burst.end(), level(burst.peak() / still)));
      }
    }
    return timeline(span, movements, unknown);
  }

  /** A peak of 16 times the still intensity is 0.5, and one of 10,000 times is 0.9. */
  static double level(double ratio) {
    return Math.round(100 * (1 - Math.pow(ratio, -0.25))) / 100.0;
  }

  /** No body keeps up for a minute more than the peaks of its strongest short movements. */
  private static double interference(List<Burst> bursts, double floor) {
    double[] peaks =
        bursts.stream().filter(b -> b.millis() < SPELL).mapToDouble(Burst::peak).sorted().toArray();
    return Math.max(10 * floor, peaks.length == 0 ? 0 : 1.5 * peaks[peaks.length * 9 / 10]);
  }

  private static Timeline timeline(Span span, List<Movement> movements, List<Interval> unknown) {
    return Timeline.over(span)
        .with(Track.MOVEMENTS, movements)
        .with(
            Track.PHASES,
            unknown.stream()
                .sorted(Comparator.comparingLong(Interval::start))
                .map(gap -> new PhaseSpan(gap.start(), gap.end(), Phase.UNKNOWN))
                .toList())
        .clip(span);
  }

  private Intensity intensity(Intensity.Sink sink) {
    int median = Math.max(despike ? 3 : 1, frames(MEDIAN_SECONDS) | 1);
    return new Intensity(
        channels, median, frames(MAXIMUM_SECONDS), frames(MEAN_SECONDS), longestGap(), sink);
  }

  private int frames(double seconds) {
    return (int) Math.max(1, Math.round(seconds * rate));
  }
}
