package org.wispsleep.format.export;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Function;
import org.wispsleep.testing.Api;
import org.wispsleep.timeline.Bands;
import org.wispsleep.timeline.Breathing;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Nights;
import org.wispsleep.timeline.Phase;
import org.wispsleep.timeline.PhaseSpan;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Reading;
import org.wispsleep.timeline.SleepSpan;
import org.wispsleep.timeline.SleepState;
import org.wispsleep.timeline.Snore;
import org.wispsleep.timeline.Stage;
import org.wispsleep.timeline.StageSpan;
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

  /** The four minutes again, with every track that a night can have. */
  static Night full() {
    Night night = night(START);
    long half = START + 15_000;
    long end = START + 60_000;
    List<Interval> early = List.of(new Interval(START + 10_000, half));
    Function<Double, List<Reading>> readings =
        value -> List.of(new Reading(START, half, value), new Reading(half, end, 2 * value));
    Timeline timeline =
        night
            .timeline()
            .with(Track.RESTLESS, early)
            .with(Track.REPOSITIONS, early)
            .with(Track.MISFITS, List.of(new Interval(START + 150_000, START + 160_000)))
            .with(Track.SLEEP, List.of(new SleepSpan(START, end, SleepState.SLEEP)))
            .with(Track.CYCLES, List.of(new Interval(START, end)))
            .with(Track.TRANSITIONS, early)
            .with(Track.PHASES, List.of(new PhaseSpan(START, end, Phase.QUIET)))
            .with(Track.ACTIVITY, readings.apply(0.002))
            .with(Track.STAGES, List.of(new StageSpan(START, end, Stage.DEEP)))
            .with(Track.BREATHING, List.of(new Breathing(START, end, 14.5, 0.9)))
            .with(Track.HEART_RATE, readings.apply(50.0))
            .with(Track.RMSSD, readings.apply(30.0))
            .with(Track.SDANN, readings.apply(20.0))
            .with(Track.SNORES, List.of(new Snore(START + 5_000, START + 6_000, -31.5)))
            .with(Track.SNORE_RATE, List.of(new Reading(START, end, 1)))
            .with(Track.MOTION_INDEX, readings.apply(4.0))
            .with(Track.BANDS, List.of(new Bands(START, end, 0.5, 0.4, 0.3, 0.2, 0.1)))
            .with(Track.DELTA_SLEEP, List.of(new Interval(half, end)));
    return with(night, timeline);
  }

  /** Two minutes from a sensor with no postures, which had no data for the second epoch. */
  static Night withoutPostures() {
    Interval span = new Interval(START, START + 120_000);
    Timeline timeline =
        Timeline.over(span)
            .with(Track.MOVEMENTS, List.of(new Movement(START + 1_000, START + 7_000, 0.5)))
            .with(
                Track.PHASES,
                List.of(
                    new PhaseSpan(START, START + 30_000, Phase.QUIET),
                    new PhaseSpan(START + 30_000, START + 60_000, Phase.UNKNOWN),
                    new PhaseSpan(START + 60_000, START + 90_000, Phase.QUIET)));
    return new Night(LocalDate.of(2026, 3, 28), BERLIN, timeline, List.of(span));
  }

  static Night with(Night night, Timeline timeline) {
    return new Night(night.date(), night.zone(), timeline, night.stays());
  }
}
