package org.wispsleep.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.analysis.BedAnalyzer;
import org.wispsleep.analysis.NightMaker;
import org.wispsleep.analysis.Rules;
import org.wispsleep.cli.TestService;
import org.wispsleep.format.json.Json;
import org.wispsleep.format.json.TimelineJson;
import org.wispsleep.jobs.JobLimiter;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.store.Hours;
import org.wispsleep.store.Store;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.AnalysisVersion;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

class RescoringTest {
  @TempDir Path folder;

  @Test
  void nightsWithReadsAreScoredAgainAndTheOthersStay() {
    try (TestService service = new TestService(folder)) {
      Simulated.train(service.api());
      for (String date : List.of("2026-03-04", "2026-03-05")) {
        service.api().post("beds/bed1/reads", Simulated.csv(Simulated.shortNight(date))).json();
      }
      JsonNode present = service.api().get("users/u1/nights").json().get(2);
      service.stop();
      try (Store store = Store.open(service.data())) {
        asIfScoredByTheFirstAnalysis(store);
        store.reads().prune("bed1", new Interval(0, Api.time("2026-03-04T23:30:00Z")), List.of());
      }

      service.restart();

      await()
          .untilAsserted(
              () ->
                  assertThat(service.api().get("users/u1/nights").json().get(2))
                      .isEqualTo(present));
      await()
          .until(
              () ->
                  service
                      .api()
                      .get("users/u1/nights")
                      .json()
                      .findValuesAsText("analysisVersion")
                      .equals(List.of("1", "1", "2")));
      JsonNode pruned = service.api().get("users/u1/nights/2026-03-04").json();
      assertThat(pruned.get("analysisVersion").asInt()).isOne();
      assertThat(pruned.get("movements")).isEmpty();
    }
  }

  /** If this fails on purpose, raise the version, so that stored nights are scored again. */
  @Test
  void aChangeInTheAnalysisRaisesItsVersion() {
    long start = Api.time("2026-03-04T22:00:00Z");
    Script script = Scripts.night(1, start, start + Duration.ofHours(8).toMillis());
    Timeline bed =
        BedAnalyzer.stored(
            sink -> Simulated.MATTRESS.reads(script).forEachRemaining(sink),
            Simulated.model(Simulated.MATTRESS, Simulated.TRAINING, ClassifierKind.BAYES),
            Rules.DEFAULT);
    Night night =
        NightMaker.make(LocalDate.of(2026, 3, 4), ZoneOffset.UTC, bed, List.of()).orElseThrow();

    assertThat(AnalysisVersion.CURRENT + ": " + Json.write(night.summary()).hashCode())
        .isEqualTo("2: -926211030");
  }

  /** That analysis is made to have found no movements. */
  private static void asIfScoredByTheFirstAnalysis(Store store) {
    for (Hours.Scored hour : store.hours().scored("u1", Interval.ALWAYS)) {
      Timeline tracks = TimelineJson.load(hour.timeline()).with(Track.MOVEMENTS, List.of());
      store.hours().save("u1", new Hours.Scored(hour.hour(), false, TimelineJson.store(tracks, 1)));
    }
    new NightScorer(store, Rules.DEFAULT, new JobLimiter())
        .assemble(
            "u1", new Interval(Api.time("2026-03-01T00:00:00Z"), Api.time("2026-03-07T00:00:00Z")));
    store.hours().rescored("u1", 1, Interval.ALWAYS.start());
  }
}
