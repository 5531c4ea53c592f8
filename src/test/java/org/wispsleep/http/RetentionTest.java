package org.wispsleep.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.TestService;
import org.wispsleep.monitor.Stations;
import org.wispsleep.simulator.mattress.Mattress;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.SettableClock;
import org.wispsleep.testing.Simulated;

/** Reads are dropped only once they have been scored. */
class RetentionTest {
  private static final String WEEK = TestService.SETTINGS + "store: {retentionDays: 7}\n";
  private static final String NIGHT_READS = "beds/bed1/reads?from=2026-03-04&to=2026-03-06";
  private static final Script NIGHT = Simulated.shortNight("2026-03-04");

  @TempDir Path folder;
  private TestService service;
  private Api api;

  @BeforeEach
  void start() {
    service = new TestService(folder, WEEK, new SettableClock("2026-03-15T12:00:00Z"));
    api = service.api();
  }

  @AfterEach
  void stop() {
    service.close();
  }

  @Test
  void readsWaitForAModelAndHealthSaysSo() {
    api.post("beds/bed1/reads", Simulated.csv(NIGHT)).json();
    assertKept();

    Simulated.train(api);
    Stations.catchUp(service.monitor());

    assertThat(api.get(NIGHT_READS).text()).hasLineCount(1);
    assertThat(api.get("users/u1/nights/2026-03-04").json().get("postures")).isNotEmpty();
    assertThat(api.get("/health").text()).doesNotContain("retentionDays");
  }

  @Test
  void readsFromBeforeTheFirstModelsTimeAreKept() {
    api.post("beds/bed1/reads", Simulated.csv(NIGHT)).json();
    Script later = Scripts.training(1, Api.time("2026-03-06T15:00:00Z"), 1);
    api.post("beds/bed1/reads", Simulated.csv(Simulated.MATTRESS, later, true)).json();
    api.post("users/u1/model", "{'since': '2026-03-06T00:00:00Z'}").json();

    assertKept();
  }

  @Test
  void readsThatFitNoPostureAreKeptUntilTheNextTraining() {
    SettableClock clock = new SettableClock("2026-03-02T12:00:00Z");
    service.close();
    service = new TestService(folder, WEEK, clock);
    api = service.api();
    Simulated.train(api);
    clock.set("2026-03-15T12:00:00Z");
    api.post("beds/bed1/reads", Simulated.csv(new Mattress(99, Simulated.TAGS), NIGHT, false))
        .json();
    assertKept();

    api.post("users/u1/model", "{}").json();
    Stations.catchUp(service.monitor());

    assertThat(api.get(NIGHT_READS).text()).hasLineCount(1);
  }

  private void assertKept() {
    long reads = api.get(NIGHT_READS).text().lines().count();
    Stations.catchUp(service.monitor());

    assertThat(api.get(NIGHT_READS).text().lines().count()).isEqualTo(reads).isGreaterThan(10_000);
    assertThat(api.get("/health").text())
        .contains("degraded", "bed1", "retentionDays", "train")
        .doesNotContain("u1");
  }
}
