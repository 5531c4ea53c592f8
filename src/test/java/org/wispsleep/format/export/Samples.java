package org.wispsleep.format.export;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.wispsleep.testing.Api;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Nights;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** Small nights whose exports can be worked out on paper. */
final class Samples {
  static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
  static final Origin REAL = new Origin("u1", "1.0", false);

  /** Two minutes before the clocks go forward. */
  static final long START = Api.time("2026-03-29T01:58:00+01:00");

  private Samples() {}

  /** Four minutes with a turn, an exit and a silence. */
  static Night night(long start) {
    Timeline timeline =
        Timeline.over(new Interval(start, start + 240_000))
            .with(
                Track.POSTURES,
                List.of(
                    new PostureSpan(start, start + 40_000, Posture.SUPINE),
                    new PostureSpan(start + 40_000, start + 90_000, Posture.LEFT),
                    new PostureSpan(start + 90_000, start + 120_000, Posture.EMPTY),
                    new PostureSpan(start + 120_000, start + 150_000, Posture.SITTING),
                    new PostureSpan(start + 150_000, start + 180_000, Posture.UNKNOWN),
                    new PostureSpan(start + 180_000, start + 230_000, Posture.PRONE),
                    new PostureSpan(start + 230_000, start + 240_000, Posture.EMPTY)))
            .with(Track.MOVEMENTS, List.of(new Movement(start + 28_500, start + 41_000, 0.75)))
            .with(Track.RESTLESS, List.of());
    return Nights.of(timeline, BERLIN).get(0);
  }

  /** A minute with no tracks and no stay. */
  static Night bare() {
    return new Night(
        LocalDate.of(2026, 3, 28),
        BERLIN,
        Timeline.over(new Interval(START + 1, START + 59_000)),
        List.of());
  }
}
