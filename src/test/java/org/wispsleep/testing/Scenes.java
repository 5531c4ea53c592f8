package org.wispsleep.testing;

import java.time.Duration;
import java.util.Iterator;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.timeline.Posture;
import org.wispsleep.wisp.Read;

/** Short scenes of the simulated sleeper, each later than the last. */
public final class Scenes {
  private long time = Api.time("2026-03-04T23:00:00Z");
  private Posture posture = Posture.LEFT;

  /**
   * The sleeper, who begins on the left side, moves to a posture and keeps it for half a minute.
   */
  public Iterator<Read> moveTo(Posture next) {
    Script script =
        Script.from(1, time, posture)
            .stay(Duration.ofSeconds(10))
            .moveTo(next)
            .stay(Duration.ofSeconds(30))
            .build();
    time = script.end();
    posture = next;
    return Simulated.MATTRESS.reads(script);
  }
}
