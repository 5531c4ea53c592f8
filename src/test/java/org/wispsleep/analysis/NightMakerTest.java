package org.wispsleep.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wispsleep.timeline.Breathing;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Reading;
import org.wispsleep.timeline.SleepFigures;
import org.wispsleep.timeline.Stage;
import org.wispsleep.timeline.StageSpan;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** Simulated tracks. Hours count from 23:00 on the night's date. */
class NightMakerTest {
  private static final LocalDate DATE = LocalDate.parse("2026-03-04");
  private static final long START = Instant.parse("2026-03-04T23:00:00Z").toEpochMilli();
  private static final long HOUR = 3_600_000;
  private static final long EPOCH = 30_000;
  private static final Interval NIGHT = hours(0, 8);
  private static final Interval NAP = hours(-9, -8);

  @Test
  void aNewerRecordingGivesATrackOnlyIfItCoversNearlyAsMuch() {
    assertThat(night(null, breathing("ecg", 6), breathing("audio", 1)).sources())
        .containsEntry("breathing", "ecg");
    assertThat(night(null, breathing("ecg", 6), breathing("audio", 5)).sources())
        .containsEntry("breathing", "audio");
  }

  @Test
  void recordingsOfTheNightsOnEitherSideTakeNothingFromThisOne() {
    Night night = night(bed(NIGHT), wrist(hours(-24, -16)), wrist(hours(24, 32)));

    assertThat(night).isEqualTo(night(bed(NIGHT)));
  }

  @Test
  void theGapBetweenTwoRecordingsIsNotCovered() {
    Night night = night(bed(NIGHT), wrist(hours(0, 1)), wrist(hours(7, 8)));

    assertThat(night.sources()).containsEntry("sleep", "wisp");
    assertThat(night.summary().sleep().noDataSeconds()).isZero();
  }

  @Test
  void theBedScoresWhatTheChosenRecordingLeavesOut() {
    Night night = night(bed(NIGHT), new Source("ecg", heart(NIGHT)), wrist(hours(1, 8)));
    Timeline before = night.timeline().clip(hours(0, 1));

    assertThat(night.summary().sleep().noDataSeconds()).isZero();
    assertThat(before.get(Track.SLEEP))
        .isEqualTo(night(bed(NIGHT)).timeline().clip(before).get(Track.SLEEP));
    assertThat(before.get(Track.STAGES))
        .extracting(StageSpan::stage)
        .containsExactly(Stage.WAKE, Stage.UNKNOWN);
  }

  @Test
  void timeThatARecordingCouldNotScoreIsNotCovered() {
    Timeline cutShort = Timeline.over(NIGHT).withTrackOf(activity(hours(0, 2)), Track.ACTIVITY);

    assertThat(night(bed(NIGHT), new Source("epochs", Derived.addTo(cutShort))).sources())
        .containsEntry("sleep", "wisp");
  }

  @Test
  void aShortRecordingDoesNotCostTheNightItsStages() {
    Interval hour = hours(0, 1);
    Timeline staged = Derived.addTo(activity(hour).withTrackOf(heart(hour), Track.HEART_RATE));
    Source ecg = new Source("ecg", heart(NIGHT));

    for (Source brief : List.of(wrist(hour), new Source("epochs", staged))) {
      Night night = night(bed(NIGHT), ecg, brief);

      assertThat(night.summary().sleep()).isEqualTo(night(bed(NIGHT), ecg).summary().sleep());
      assertThat(night.sources()).containsEntry("stages", "combined");
    }
    assertThat(night(bed(NIGHT), new Source("epochs", staged)).sources())
        .containsEntry("stages", "epochs")
        .containsEntry("sleep", "combined");
  }

  @Test
  void aNightInAnotherBedIsScoredAsIfThisOneWereNotThere() {
    Source[] worn = {wrist(NIGHT), new Source("ecg", heart(NIGHT))};
    SleepFigures alone = night(null, worn).summary().sleep();

    assertThat(alone.stageSeconds().get(Stage.DEEP)).isPositive();
    assertThat(night(bed(hours(-40, -39)), worn).summary().sleep()).isEqualTo(alone);
    assertThat(night(bed(NAP), worn).summary().sleep()).isEqualTo(alone);
  }

  @Test
  void anEmptyBedIsNotStagedFromAHeartRateElsewhere() {
    Night night = night(bed(NAP), new Source("ecg", heart(NIGHT)));

    assertThat(night.summary().sleep().totalSleepSeconds()).isZero();
    assertThat(night.summary().sleep().outOfBedSeconds()).isEqualTo(8 * 3600);
  }

  @Test
  void aRecordedNapDoesNotChangeTheStagesOfTheNight() {
    Source ecg = new Source("ecg", heart(NIGHT));
    SleepFigures alone = night(null, camera(NIGHT), ecg).summary().sleep();

    assertThat(alone.stageSeconds()).isNotNull();
    assertThat(night(null, camera(NAP), camera(NIGHT), ecg).summary().sleep()).isEqualTo(alone);
  }

  @Test
  void aMatThatWasEmptyThroughoutMakesNoNight() {
    Source mat = new Source("pressure", Derived.addTo(bed(hours(-40, -39)).clip(NIGHT)));

    assertThat(NightMaker.make(DATE, ZoneOffset.UTC, null, List.of(mat))).isEmpty();
  }

  private static Night night(Timeline bed, Source... recordings) {
    return NightMaker.make(DATE, ZoneOffset.UTC, bed, List.of(recordings)).orElseThrow();
  }

  /** Four days of a bed that is empty but for one stay. */
  private static Timeline bed(Interval stay) {
    Interval all = hours(-48, 48);
    return Timeline.over(all)
        .with(Track.MOVEMENTS, movements(stay))
        .with(
            Track.POSTURES,
            List.of(
                new PostureSpan(all.start(), stay.start(), Posture.EMPTY),
                new PostureSpan(stay.start(), stay.end(), Posture.LEFT),
                new PostureSpan(stay.end(), all.end(), Posture.EMPTY)));
  }

  private static Source wrist(Interval time) {
    return new Source("epochs", Derived.addTo(activity(time)));
  }

  private static Source camera(Interval time) {
    return new Source(
        "video", Derived.addTo(Timeline.over(time).with(Track.MOVEMENTS, movements(time))));
  }

  private static List<Movement> movements(Interval time) {
    return IntStream.range(0, (int) (time.millis() / HOUR))
        .mapToObj(i -> time.start() + i * HOUR)
        .map(start -> new Movement(start, start + 8_000, 0.8))
        .toList();
  }

  private static Timeline activity(Interval time) {
    return epochs(time, Track.ACTIVITY, i -> i % 150 == 0 ? 100 : 0);
  }

  /** Raised and uneven for the last third of every 90 minutes. */
  private static Timeline heart(Interval time) {
    Random random = new Random(1);
    return epochs(
        time,
        Track.HEART_RATE,
        i -> i % 180 < 120 ? 56 + random.nextGaussian() / 2 : 63 + 3 * random.nextGaussian());
  }

  private static Timeline epochs(Interval time, Track<Reading> track, IntToDoubleFunction value) {
    long start = time.start();
    return Timeline.over(time)
        .with(
            track,
            IntStream.range(0, (int) (time.millis() / EPOCH))
                .mapToObj(
                    i ->
                        new Reading(
                            start + i * EPOCH, start + (i + 1) * EPOCH, value.applyAsDouble(i)))
                .toList());
  }

  /** The whole night, of which the first few hours have a rate. */
  private static Source breathing(String sensor, int hours) {
    return new Source(
        sensor,
        Timeline.over(NIGHT)
            .with(Track.BREATHING, List.of(new Breathing(START, START + hours * HOUR, 14, 1))));
  }

  private static Interval hours(int from, int to) {
    return new Interval(START + from * HOUR, START + to * HOUR);
  }
}
