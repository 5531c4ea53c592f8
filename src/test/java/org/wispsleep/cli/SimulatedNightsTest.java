package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.wispsleep.analysis.BedAnalyzer;
import org.wispsleep.analysis.Rules;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.simulator.mattress.Mattress;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Score;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Timeline;

/** Simulated nights, sent over LLRP and fetched over HTTP. No setting was chosen on these seeds. */
class SimulatedNightsTest {
  private static final int FIRST_SEED = 20_001;
  private static final int SLEEPERS = Integer.getInteger("sleepers", 4);

  @TempDir Path folder;

  @Test
  void posturesAndMovementsMatchTheGroundTruth() {
    List<Score> scores = new ArrayList<>();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + SLEEPERS; seed++) {
      Mattress mattress = new Mattress(seed, Simulated.TAGS);
      try (TestService service = new TestService(folder.resolve("sleeper" + seed))) {
        train(service, mattress, seed);
        Script night =
            Scripts.night(
                seed, Api.time("2026-03-04T22:30:00+01:00"), Api.time("2026-03-05T07:30:00+01:00"));
        service.replay(mattress.reads(night));
        scores.add(
            Score.of(night, Api.timeline(service.api().get("users/u1/nights/2026-03-04").json())));
      }
    }

    Score all = Score.sum(scores);
    System.out.println(
        all + ", worst night " + scores.stream().mapToDouble(Score::postureRight).min());
    assertThat(all.postureRight()).isGreaterThanOrEqualTo(0.97);
    assertThat(all.missed()).isZero();
    assertThat(all.invented()).isZero();
    assertThat(all.durationError()).isLessThanOrEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "2026-03-28, 2026-03-29T00:30:00+01:00, 2026-03-29T04:30:00+02:00, 3",
    "2026-10-24, 2026-10-25T01:30:00+02:00, 2026-10-25T03:30:00+01:00, 3"
  })
  void aStillNightAcrossDaylightSavingHasItsTrueLengthAndNoMovement(
      String date, String from, String to, long hours) {
    try (TestService service = new TestService(folder)) {
      train(service, Simulated.MATTRESS, 1);
      service.replay(
          Simulated.MATTRESS.reads(
              Scripts.still(FIRST_SEED, Api.time(from), Api.time(to), Posture.LEFT)));

      JsonNode night = service.api().get("users/u1/nights/" + date).json();

      assertThat(night.get("start").asText()).isEqualTo(from);
      assertThat(night.get("end").asText()).isEqualTo(to);
      assertThat(night.at("/summary/postureSeconds/left").asLong()).isEqualTo(hours * 3600);
      assertThat(night.get("movements")).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource(ClassifierKind.class)
  void anEmptyBedHasNoMovement(ClassifierKind kind) {
    BedAnalyzer analyzer =
        new BedAnalyzer(
            Simulated.model(Simulated.MATTRESS, Simulated.TRAINING, kind), Rules.DEFAULT);
    Simulated.MATTRESS
        .reads(Scripts.still(FIRST_SEED, 0, Duration.ofHours(8).toMillis(), Posture.EMPTY))
        .forEachRemaining(analyzer);

    Timeline timeline = analyzer.finish();

    assertThat(timeline.postures()).extracting(PostureSpan::posture).containsExactly(Posture.EMPTY);
    assertThat(timeline.movements()).isEmpty();
  }

  private static void train(TestService service, Mattress mattress, long seed) {
    Script training = Scripts.training(seed, Simulated.TRAINING.start(), 2);
    service.replay(mattress.reads(training));
    training.labels().forEach(label -> service.api().label("u1", label).json());
    service.api().post("users/u1/model", "{}").json();
  }
}
