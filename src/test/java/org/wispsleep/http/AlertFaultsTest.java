package org.wispsleep.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.alert.Alert;
import org.wispsleep.alert.BedMemory;
import org.wispsleep.alert.Trigger;
import org.wispsleep.cli.ServiceProcess;
import org.wispsleep.cli.TestService;
import org.wispsleep.format.json.Json;
import org.wispsleep.monitor.Stations;
import org.wispsleep.simulator.reader.SimulatedReader;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Hook;
import org.wispsleep.testing.Postgres;
import org.wispsleep.testing.Scenes;
import org.wispsleep.testing.SettableClock;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Posture;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** Alerts through restarts, kills, erasures and beds that cannot be judged. */
class AlertFaultsTest {
  private static final String LEFT_BED = TestService.SETTINGS + "    alerts: [{rule: left-bed}]\n";

  @TempDir Path folder;
  private final SettableClock clock = new SettableClock();
  private final Scenes scenes = new Scenes();

  @Test
  void anUntrainedBedSaysThatItIsUnwatchedUntilItIsTrained() {
    try (TestService service = new TestService(folder, LEFT_BED, clock)) {
      Api api = service.api();
      hearFor(service, 45);
      assertThat(api.get("alerts").json()).isEmpty();
      hearFor(service, 27);

      JsonNode alert = awaitOpen(service, "unwatched");
      assertThat(alert.get("message").asText()).contains("not been trained", "Train");
      assertThat(api.get("/health").text()).contains("degraded", "bed1").doesNotContain("u1");

      Simulated.train(api);
      service.replay(scenes.moveTo(Posture.LEFT));
      await().until(() -> api.get("alerts?open=true").json().isEmpty());
    }
  }

  @Test
  void silenceOpensUnwatchedOnlyWithoutItsOwnRuleAndNeverWithNoRule() {
    String beds =
        LEFT_BED
            + "  - {id: bed2, user: u2, reader: bedroom, tags: [2], alerts: [{rule: silent,"
            + " minutes: 5}]}\n"
            + "  - {id: bed3, user: u3, reader: bedroom, tags: [3]}\n";
    try (TestService service = new TestService(folder, beds, clock)) {
      pass(service, 11);
      pass(service, 120);

      JsonNode alert = awaitOpen(service, "unwatched");
      assertThat(alert.get("bed").asText()).isEqualTo("bed1");
      assertThat(alert.get("message").asText()).contains("tags", "reader");

      service.restart();
      pass(service, 5);
      pass(service, 20);
      assertThat(service.api().get("alerts").json()).containsExactly(alert);
    }
  }

  @Test
  void theSilentTimerRunsOnAcrossARestart() {
    String rule = LEFT_BED.replace("left-bed", "silent, minutes: 2");
    try (TestService service = new TestService(folder, rule, clock)) {
      pass(service, 70);
      service.restart();
      pass(service, 20);
      assertThat(service.api().get("alerts").json()).isEmpty();

      pass(service, 31);

      awaitOpen(service, "silent");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"erase", "u1>u2", "bed1>bed2", "bed1>bed2>shared"})
  void webhooksHearTheCloseWhenTheUserOrTheBedGoes(String how) throws IOException {
    String rules =
        LEFT_BED
            + (how.endsWith("shared") ? Postgres.settings(Postgres.server().newDatabase()) : "");
    try (Hook hook = new Hook();
        TestService service = new TestService(folder, rules + hook.settings(), clock)) {
      Simulated.train(service.api());
      service.replay(scenes.moveTo(Posture.EMPTY));
      await().until(() -> hook.heard().size() == 1);

      if (how.equals("erase")) {
        service.api().delete("users/u1");
      } else {
        service.restart(rules.replace(how.split(">")[0], how.split(">")[1]) + hook.settings());
      }

      await()
          .untilAsserted(
              () -> assertThat(hook.changes()).endsWith("left-bed opened", "left-bed closed"));
      assertThat(service.api().get("alerts?open=true").json()).isEmpty();
    }
  }

  @Test
  void aListenerThatComesLateStillHearsWhatTheStartClosed() {
    try (TestService service = new TestService(folder, LEFT_BED, clock)) {
      pass(service, 11);
      pass(service, 60);
      awaitOpen(service, "unwatched");

      service.restart(LEFT_BED.replace("bed1", "bed2"));

      assertThat(service.monitor().events().takeFromStart())
          .map(event -> event.bed().id() + " " + event.json().get("change").asText())
          .containsExactly("bed1 closed");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anAlertThatAWebhookHeardOutlivesAKill(boolean storeIsAway) throws IOException {
    String store = storeIsAway ? Postgres.settings(Postgres.server().newDatabase()) : "";
    try (Hook hook = new Hook();
        SimulatedReader reader = SimulatedReader.start(0)) {
      String settings = LEFT_BED + hook.settings() + store;
      Path file =
          Files.writeString(
              folder.resolve("settings.yaml"),
              settings.replace("PORT", Integer.toString(reader.port())));
      try (ServiceProcess killed = new ServiceProcess(file)) {
        Simulated.train(killed.api());
        hook.onMessage(killed::close);
        if (storeIsAway) {
          Postgres.server().stop();
        }
        reader.send(scenes.moveTo(Posture.EMPTY));
        await().until(() -> hook.heard().size() == 1);
      } finally {
        if (storeIsAway) {
          Postgres.server();
        }
      }

      try (TestService service = new TestService(folder, settings, clock)) {
        JsonNode id = hook.heard().get(0).at("/data/id");
        assertThat(service.api().post("alerts/" + id + "/acknowledge", "").json().get("id"))
            .isEqualTo(id);
        await()
            .atMost(Duration.ofSeconds(30))
            .until(() -> service.api().get("readers").text().contains("\"connected"));
        service.replay(scenes.moveTo(Posture.LEFT));
        await().untilAsserted(() -> assertThat(hook.changes()).endsWith("left-bed closed"));
      }
    }
  }

  @Test
  void timersThatWaitedInTheDataFolderDoNotPassToTheNextUser() throws IOException {
    String rule = LEFT_BED.replace("left-bed", "not-back, minutes: 2");
    try (TestService service = new TestService(folder, rule, clock)) {
      service.stop();
      long now = clock.millis();
      BedMemory away = new BedMemory(Posture.EMPTY, now, Posture.LEFT, now, true, now, 0, 0);
      Alert alert = new Alert(1, "bed1", "u1", Trigger.LEFT_BED, "Left the bed", now, null, null);
      Files.writeString(
          service.data().resolve("wispsleep.alerts"),
          Json.write(
              Map.of(
                  "version",
                  1,
                  "alert",
                  alert,
                  "key",
                  "left-bed",
                  "messages",
                  List.of(),
                  "memory",
                  Json.write(away))));

      service.restart(rule.replace("u1", "u2"));
      pass(service, 130);

      assertThat(service.api().get("alerts?user=u1").json()).hasSize(1);
      assertThat(service.api().get("alerts?user=u2").json().findValuesAsText("rule"))
          .doesNotContain("not-back");
    }
  }

  /** Moves the clock on in steps, with a read at each, so that the tags are never silent. */
  private void hearFor(TestService service, int seconds) {
    for (int passed = 0; passed < seconds; passed += 3) {
      service.replay(
          List.of(Read.of(clock.millis(), Epc.wisp41(101, 500, 500, 600, 0))).iterator());
      pass(service, 3);
    }
  }

  private void pass(TestService service, int seconds) {
    Stations.catchUp(service.monitor());
    clock.advance(Duration.ofSeconds(seconds));
    Stations.catchUp(service.monitor());
  }

  private static JsonNode awaitOpen(TestService service, String rule) {
    await()
        .untilAsserted(
            () ->
                assertThat(service.api().get("alerts?open=true").json().findValuesAsText("rule"))
                    .containsExactly(rule));
    return service.api().get("alerts?open=true").json().get(0);
  }
}
