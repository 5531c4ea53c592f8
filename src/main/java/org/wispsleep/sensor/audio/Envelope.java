package org.wispsleep.sensor.audio;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.wispsleep.breathing.BreathingTracker;
import org.wispsleep.timeline.Breathing;

/** Follows breathing in the loudness of five bands, any of which may be the one that carries it. */
final class Envelope implements Consumer<Spectrum> {
  private static final int[] EDGES =
      IntStream.of(50, 300, 600, 1200, 2200, 3500).map(Spectrum::bin).toArray();

  /** Keeps the logarithm of digital silence finite. */
  private static final double SILENCE = 1e-11;

  private final double[] levels = new double[EDGES.length - 1];
  private final BreathingTracker tracker =
      new BreathingTracker(levels.length, 1000.0 / Spectrum.HOP_MILLIS);
  private long time;

  Envelope(long origin) {
    time = origin;
  }

  @Override
  public void accept(Spectrum spectrum) {
    for (int band = 0; band < levels.length; band++) {
      levels[band] = Math.log(SILENCE + spectrum.between(EDGES[band], EDGES[band + 1]));
    }
    tracker.accept((double) time, levels);
    time += Spectrum.HOP_MILLIS;
  }

  List<Breathing> finish() {
    return tracker.finish();
  }
}
