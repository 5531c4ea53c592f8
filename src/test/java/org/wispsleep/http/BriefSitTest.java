package org.wispsleep.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wispsleep.cli.TestService;
import org.wispsleep.monitor.Stations;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Posture;

/** Someone sits on the empty bed, on the simulated mattress. */
class BriefSitTest {
  private static final long START = Api.time("2026-03-04T20:00:00Z");
  private static final Duration MINUTE = Duration.ofMinutes(1);

  @TempDir Path folder;
  private TestService service;

  @BeforeEach
  void start() {
    service =
        new TestService(
            folder,
            TestService.SETTINGS + "    alerts: [{rule: left-bed}]\n",
            InstantSource.system());
    Simulated.train(service.api());
  }

  @AfterEach
  void stop() {
    service.close();
  }

  @ParameterizedTest
  @CsvSource({"15, 0", "40, 0", "90, 1"})
  void underAMinuteIsNoNightAndNoExit(int seconds, int count) {
    play(sit(Script.from(1, START, Posture.EMPTY).stay(MINUTE), seconds));

    assertThat(service.api().get("alerts").json()).hasSize(count);
    assertThat(service.api().get("users/u1/nights?from=2026-03-04").json()).hasSize(count);
  }

  @Test
  void itNeitherStartsTheNightEarlyNorEndsAnAbsence() {
    Script.Builder script =
        sit(Script.from(1, START, Posture.EMPTY).stay(MINUTE), 15).stay(Duration.ofMinutes(10));
    long bedtime = script.now();
    play(
        sit(
            script
                .moveTo(Posture.LEFT)
                .stay(Duration.ofMinutes(5))
                .moveTo(Posture.EMPTY)
                .stay(MINUTE),
            15));

    assertThat(service.api().get("alerts").json())
        .singleElement()
        .matches(alert -> !alert.has("closed"));
    JsonNode summary = service.api().get("users/u1/nights/2026-03-04").json().get("summary");
    assertThat(Api.time(summary, "bedEntry")).isGreaterThanOrEqualTo(bedtime);
    assertThat(summary.get("bedExits").asInt()).isZero();
  }

  private static Script.Builder sit(Script.Builder script, int seconds) {
    return script
        .moveTo(Posture.SITTING)
        .stay(Duration.ofSeconds(seconds))
        .moveTo(Posture.EMPTY)
        .stay(MINUTE);
  }

  private void play(Script.Builder script) {
    service.replay(Simulated.MATTRESS.reads(script.build()));
    Stations.catchUp(service.monitor());
  }
}
