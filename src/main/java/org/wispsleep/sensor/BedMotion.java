package org.wispsleep.sensor;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.wispsleep.movement.MoviBed;
import org.wispsleep.sleep.Epochs;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** The way from channels to movements, for the sensors that use {@link MoviBed}. */
public final class BedMotion {
  /** Faster channels are averaged down to this many frames a second. */
  private static final double RATE = 10;

  private static final long EPOCH = 30_000;

  private BedMotion() {}

  public static Map<String, String> options(double usualFactor) {
    Map<String, String> options = new HashMap<>(Channels.OPTION);
    options.put(
        "factor", "how many times the still intensity a movement exceeds; default " + usualFactor);
    return Map.copyOf(options);
  }

  /** Movements, what is unknown, and the epochs to score sleep from. */
  public static Measured measure(
      Input input, Channels channels, double usualFactor, boolean despike) {
    boolean fast = channels.rate() > 2 * RATE - 1;
    var method =
        new MoviBed(
            channels.names().size(),
            fast ? RATE : channels.rate(),
            input.number("factor", 1.1, 100).orElse(usualFactor),
            despike);
    Timeline timeline =
        method.analyze(
            channels.span(),
            fast ? sink -> channels.read(RATE, method.longestGap(), sink) : channels::read);
    return new Measured(timeline, epochs(timeline), channels.stages(), channels.offset());
  }

  /** Seconds of movement, weighted by level; NaN where any of the epoch is unknown. */
  private static Epochs epochs(Timeline timeline) {
    Epochs grid = Epochs.over(timeline, EPOCH);
    double[] moving = grid.sum(timeline.movements(), Movement::level);
    double[] unknown = grid.sum(timeline.get(Track.PHASES), phase -> 1);
    Arrays.setAll(moving, i -> unknown[i] > 0 ? Double.NaN : moving[i] / 1000);
    return grid.with(Epochs.ACTIVITY, moving);
  }
}
