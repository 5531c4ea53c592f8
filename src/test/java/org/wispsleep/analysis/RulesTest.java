package org.wispsleep.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.Postures;
import org.wispsleep.movement.Restlessness;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.timeline.Flag;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Summary;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** The hold, freeze, gap and movement rules, on a bed whose every read is spelled out. */
class RulesTest {
  private static final Map<String, Integer> LEVELS =
      Map.of("empty", 500, "sitting", 530, "left", 560, "right", 590, "prone", 620, "askew", 800);
  private static final BedModel MODEL = train();

  @Test
  void aNewPostureIsDatedBackToItsFirstSecond() {
    assertThat(postures("left 60", "right 25")).isEqualTo("left 0, right 60");
  }

  @Test
  void aPostureShorterThanTheHoldIsIgnored() {
    assertThat(postures("left 60", "right 19", "left 60")).isEqualTo("left 0");
  }

  @Test
  void twoPosturesThatFlickerDoNotLeaveAThirdInPlace() {
    String[] steps =
        Stream.concat(
                Stream.of("left 60"),
                Stream.generate(() -> Stream.of("right 4", "prone 1"))
                    .limit(10)
                    .flatMap(pair -> pair))
            .toArray(String[]::new);

    assertThat(postures(steps)).isEqualTo("left 0, right 60");
  }

  @Test
  void presenceChangesAfterThreeSeconds() {
    assertThat(postures("left 60", "empty 2", "left 30", "empty 3", "left 30"))
        .isEqualTo("left 0, empty 92, left 95");
  }

  @Test
  void postureHoldsUntilAMovementEnds() {
    assertThat(postures("left 60", "right 40 shaking", "right 30")).isEqualTo("left 0, right 101");
  }

  @Test
  void leavingIsNotHeldBackByALongMovement() {
    BedAnalyzer live = new BedAnalyzer(MODEL, Rules.DEFAULT);
    reads("left 60", "empty 12 shaking").forEach(live);

    assertThat(live.moving()).isTrue();
    assertThat(live.posture().posture()).isEqualTo(Posture.EMPTY);
  }

  @Test
  void silenceIsUnknownAndNeverAnEmptyBed() {
    assertThat(postures("left 60", "silent 8", "left 20", "silent 300", "left 20"))
        .isEqualTo("left 0, unknown 88, left 388");
  }

  @Test
  void theOtherTagsDecideWhileOneIsQuiet() {
    List<Read> reads = reads("left 60", "right 60");
    reads.removeIf(read -> read.tag() == 2 && read.time() > 30_000);

    assertThat(describe(analyze(reads, Rules.DEFAULT))).isEqualTo("left 0, right 60");
  }

  @Test
  void unsmoothedGivesEachSecondsOwnDecision() {
    assertThat(
            describe(
                analyze(
                    reads("left 5", "right 1", "silent 2", "empty 1"), Rules.DEFAULT.unsmoothed())))
        .isEqualTo("left 0, right 5, unknown 6, empty 8");
  }

  @Test
  void readsThatFitNoPostureForLongAreUnknown() {
    Timeline timeline = analyze(reads("left 60", "askew 900", "right 100"), Rules.DEFAULT);

    assertThat(describe(timeline)).isEqualTo("left 0, unknown 60, right 960");
    assertThat(timeline.get(Track.MISFITS)).containsExactly(new Interval(60_000, 960_000));
    assertThat(Summary.of(timeline).flags()).extracting(Flag::code).contains("retrain");
  }

  @Test
  void aGlitchIsNeitherPostureNorMovement() {
    List<Read> reads = reads("left 60");
    for (int i = 20; i < reads.size(); i += 47) {
      reads.set(i, Read.of(reads.get(i).time(), Epc.wisp41(reads.get(i).tag(), 1023, 560, 560, 0)));
    }
    Timeline timeline = analyze(reads, Rules.DEFAULT.unsmoothed());

    assertThat(describe(timeline)).isEqualTo("left 0");
    assertThat(timeline.movements()).isEmpty();
  }

  @Test
  void closeMovementsJoinAndMakeARestlessPeriod() {
    Timeline timeline =
        Restlessness.addTo(
            analyze(
                reads(
                    "left 60",
                    "left 3 shaking",
                    "left 4",
                    "left 3 shaking",
                    "left 30",
                    "left 1 shaking",
                    "left 30",
                    "left 2 shaking",
                    "left 200",
                    "left 1 shaking",
                    "left 9"),
                Rules.DEFAULT));

    assertThat(timeline.movements())
        .extracting(movement -> Math.round(movement.millis() / 1000.0))
        .containsExactly(10L, 1L, 2L, 1L);
    assertThat(timeline.get(Track.RESTLESS))
        .containsExactly(
            new Interval(timeline.movements().get(0).start(), timeline.movements().get(2).end()));
  }

  @Test
  void onePostureIsTooFewToTrain() {
    Trainer trainer = new Trainer(ClassifierKind.BAYES);
    trainer.add(List.of(new PostureSpan(0, 60_000, Posture.LEFT)), reads("left 60")::forEach);

    assertThatThrownBy(trainer::train)
        .isInstanceOf(UserException.class)
        .hasMessageContaining("only left is labelled");
  }

  /** No axis ever changes, so every variance is at its floor. */
  private static BedModel train() {
    Trainer trainer = new Trainer(ClassifierKind.BAYES);
    for (String name : List.of("empty", "sitting", "left", "right", "prone")) {
      trainer.add(
          List.of(new PostureSpan(0, 60_000, Postures.parse(name))), reads(name + " 60")::forEach);
    }
    return trainer.train();
  }

  private static String postures(String... steps) {
    return describe(analyze(reads(steps), Rules.DEFAULT));
  }

  private static Timeline analyze(List<Read> reads, Rules rules) {
    BedAnalyzer analyzer = new BedAnalyzer(MODEL, rules);
    reads.forEach(analyzer);
    return analyzer.finish();
  }

  private static String describe(Timeline timeline) {
    return timeline.postures().stream()
        .map(span -> span.posture() + " " + span.start() / 1000)
        .collect(Collectors.joining(", "));
  }

  /** Three tags at six reads a second. A step is a posture, its seconds, and perhaps "shaking". */
  private static List<Read> reads(String... steps) {
    List<Read> reads = new ArrayList<>();
    long time = 0;
    for (String step : steps) {
      String[] words = step.split(" ");
      for (int second = 0; second < Integer.parseInt(words[1]); second++, time += 1000) {
        for (int i = 0; i < 18 && LEVELS.containsKey(words[0]); i++) {
          int value = LEVELS.get(words[0]) + (words.length < 3 ? 0 : i / 3 % 2 * 20 - 10);
          reads.add(Read.of(time + 55L * i, Epc.wisp41(1 + i % 3, value, value, value, 0)));
        }
      }
    }
    return reads;
  }
}
