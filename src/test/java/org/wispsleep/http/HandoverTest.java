package org.wispsleep.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.TestService;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.SettableClock;
import org.wispsleep.testing.Simulated;

/** Whose a read is, when a bed changes hands. */
class HandoverTest {
  private static final String U2 = TestService.SETTINGS.replace("u1", "u2");

  @TempDir Path folder;
  private final SettableClock clock = new SettableClock("2026-03-06T12:00:00Z");
  private TestService service;

  @BeforeEach
  void start() {
    service = new TestService(folder, TestService.SETTINGS, clock);
    Simulated.train(service.api());
  }

  @AfterEach
  void stop() {
    service.close();
  }

  @Test
  void aTimeFarInTheFutureIsRefusedWithItsLine() {
    List<String> rows =
        new ArrayList<>(
            Simulated.csv(Simulated.shortNight("2026-03-04")).lines().limit(50).toList());
    rows.set(20, rows.get(20).replace("2026-", "2062-"));

    assertThat(service.api().post("beds/bed1/reads", String.join("\n", rows)).problem(400))
        .contains("line 21", "2062", "future");
    assertThat(
            service
                .api()
                .post(
                    "users/u1/recordings?sensor=epochs",
                    "time,activity\n2062-03-04T23:00:00Z,1\n2062-03-04T23:00:30Z,1\n")
                .problem(400))
        .contains("line 2", "future");
  }

  @Test
  void readsDatedAheadStayWithTheirUserAndTakeNoNightFromTheNext() {
    importNight("2026-03-09");
    service.restart(U2);
    Script training = Scripts.training(2, Api.time("2026-03-07T15:00:00Z"), 1);
    service.api().post("beds/bed1/reads", Simulated.csv(Simulated.MATTRESS, training, true)).json();
    service.api().post("users/u2/model", "{}").json();
    service.api().post("users/u1/model", "{}").json();

    assertThat(dates("u1")).containsExactly("2026-03-01", "2026-03-09");
    assertThat(dates("u2")).containsExactly("2026-03-07");
    assertThat(service.api().get("beds/bed1/reads").text()).contains("2026-03-07T", "2026-03-10T");

    service.api().delete("users/u1");

    assertThat(service.api().get("beds/bed1/reads").text())
        .contains("2026-03-07T")
        .doesNotContain("2026-03-10T", "2026-03-01T");
  }

  @Test
  void anOldRecordingImportedLaterGoesToWhoeverHadTheBedThen() {
    service.restart(U2);

    assertThat(importNight("2026-03-04").get("users").toString()).isEqualTo("[\"u1\"]");
    assertThat(dates("u1")).containsExactly("2026-03-01", "2026-03-04");

    service.api().put("beds/bed1/handover", "{'time': '2026-03-03T12:00:00Z'}").json();

    assertThat(dates("u1")).containsExactly("2026-03-01");
    assertThat(importNight("2026-03-04").get("users").toString()).isEqualTo("[\"u2\"]");
    assertThat(
            service
                .api()
                .put("beds/bed1/handover", "{'time': '2026-04-01T12:00:00Z'}")
                .problem(400))
        .contains("between");
  }

  @Test
  void readsAfterAnErasureDoNotPassToTheNextUser() {
    service.api().delete("users/u1");
    service.replay(Simulated.MATTRESS.reads(Simulated.shortNight("2026-03-04")));
    service.restart(U2);
    String token =
        service.requireToken("secret").post("users/u2/tokens", "{}").json().get("token").asText();

    assertThat(service.api().with("Authorization", "Bearer " + token).get("beds/bed1/reads").text())
        .hasLineCount(1);
  }

  @Test
  void aUserWhoMovesToANewBedCanImportWhatFollowsTheirLastRead() {
    service.restart(TestService.SETTINGS.replace("bed1", "bed2"));

    service.api().post("beds/bed2/reads", Simulated.csv(Simulated.shortNight("2026-03-04"))).json();

    assertThat(dates("u1")).containsExactly("2026-03-01", "2026-03-04");
  }

  private JsonNode importNight(String date) {
    return service.api().post("beds/bed1/reads", Simulated.csv(Simulated.shortNight(date))).json();
  }

  private List<String> dates(String user) {
    return service.api().get("users/" + user + "/nights").json().findValuesAsText("date");
  }
}
