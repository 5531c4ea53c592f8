package org.wispsleep.testing;

import java.time.Duration;
import java.util.List;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.timeline.Posture;

/** A simulated training session of any size. */
public final class Rounds {
  private static final List<Posture> POSTURES =
      List.of(
          Posture.EMPTY,
          Posture.SITTING,
          Posture.SUPINE,
          Posture.LEFT,
          Posture.PRONE,
          Posture.RIGHT);

  private Rounds() {}

  /** Six postures in turn, from the empty bed on, with a label each time. */
  public static Script of(int labels, Duration each) {
    Script.Builder script =
        Script.from(1, Api.time("2026-01-01T15:00:00+01:00"), Posture.EMPTY).stay(each);
    for (int label = 1; label < labels; label++) {
      script.moveTo(POSTURES.get(label % POSTURES.size())).stay(each);
    }
    return script.build();
  }
}
