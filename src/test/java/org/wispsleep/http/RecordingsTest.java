package org.wispsleep.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.TestService;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Posture;

class RecordingsTest {
  private static final String ADD = "/recordings?sensor=epochs&start=";

  @TempDir Path folder;

  /** Made-up activity counts: restless for the first 40 epochs, then still. */
  static String wrist(int epochs) {
    return IntStream.range(0, epochs)
        .mapToObj(i -> 30 * i + "," + (i < 40 ? 200 + i * 37 % 150 : 0))
        .collect(Collectors.joining("\n", "time,activity\n", "\n"));
  }

  @Test
  void aUserNeedsNoReader() {
    try (TestService service = new TestService(folder)) {
      Api api = service.api();
      for (String day : List.of("04", "04", "05")) {
        assertThat(
                api.post(
                        "users/guest" + ADD + "2026-03-" + day + "T23:00&zone=Asia/Tokyo",
                        wrist(900))
                    .status())
            .isEqualTo(201);
      }
      service.restart();
      api = service.api();

      JsonNode night = api.get("users/guest/nights/2026-03-04").json();

      assertThat(night.get("start").asText()).isEqualTo("2026-03-04T23:00:00+09:00");
      assertThat(night.has("postures")).isFalse();
      assertThat(night.at("/summary/sleep/totalSleepSeconds").asInt())
          .isBetween(6 * 3600, 860 * 30);
      assertThat(night.at("/sources/sleep").asText()).isEqualTo("epochs");
      assertThat(api.get("users/guest/recordings").json()).hasSize(2);
      assertThat(api.get("users/guest/trends").json().get("regularityIndex").asDouble())
          .isEqualTo(100);
      for (String format : List.of("csv", "edf", "fhir")) {
        assertThat(api.get("users/guest/nights/2026-03-04?format=" + format).text())
            .contains("stimated");
      }
      api.delete("users/guest");
      api.get("users/guest/nights").problem(404);
    }
  }

  @Test
  void aRecordingJoinsTheBedsNightAndCanBeMovedOrRemoved() {
    try (TestService service = new TestService(folder)) {
      Api api = service.api();
      Script script =
          Script.from(1, Api.time("2026-03-04T22:00:00Z"), Posture.LEFT)
              .stay(Duration.ofMinutes(70))
              .moveTo(Posture.EMPTY)
              .stay(Duration.ofMinutes(5))
              .moveTo(Posture.RIGHT)
              .stay(Duration.ofMinutes(20))
              .build();
      Simulated.train(api);
      service.replay(Simulated.MATTRESS.reads(script));
      JsonNode alone = api.get("users/u1/nights/2026-03-04").json();

      JsonNode added = api.post("users/u1" + ADD + "2026-03-04T21:50:00Z", wrist(220)).json();

      JsonNode night = api.get("users/u1/nights/2026-03-04").json();
      assertThat(alone.at("/sources/sleep").asText()).isEqualTo("wisp");
      assertThat(added.at("/nights/0").asText()).isEqualTo("2026-03-04");
      assertThat(night.at("/sources/postures").asText()).isEqualTo("wisp");
      assertThat(night.at("/sources/sleep").asText()).isEqualTo("epochs");
      assertThat(night.at("/summary/bedEntry")).isEqualTo(alone.at("/summary/bedEntry"));
      long away = script.postures().get(1).start() + 60_000;
      for (JsonNode each : List.of(alone, night)) {
        assertThat(each.get("sleep"))
            .filteredOn(span -> Api.time(span, "start") <= away && away < Api.time(span, "end"))
            .singleElement()
            .matches(span -> span.get("state").asText().equals("wake"));
      }

      String route = "users/u1/recordings/" + added.get("id");
      api.send("PATCH", route, HttpRequest.BodyPublishers.ofString("{\"offset\": -60.5}")).json();
      assertThat(api.get("users/u1/nights/2026-03-04").json().at("/activity/0/start").asText())
          .isEqualTo("2026-03-04T22:48:59.500+01:00");
      api.delete(route);
      assertThat(api.get("users/u1/nights/2026-03-04").json()).isEqualTo(alone);
    }
  }

  @Test
  void aBadUploadNamesItsCauseAndLeavesNothing() throws IOException {
    try (TestService service = new TestService(folder)) {
      Api api = service.api();

      assertThat(api.post("users/guest/recordings", wrist(9)).problem(400)).contains("?sensor=");
      assertThat(api.post("users/guest/recordings?sensor=sonar", wrist(9)).problem(400))
          .contains("sonar", "epochs");
      assertThat(api.post("users/guest/recordings?sensor=epochs&colour=red", wrist(9)).problem(400))
          .contains("colour");
      assertThat(
              api.post("users/guest/recordings?sensor=epochs", wrist(9) + "270,lots\n")
                  .problem(400))
          .contains("line 11");
      assertThat(api.post("users/a%20b/recordings?sensor=epochs", wrist(9)).problem(400))
          .contains("id");

      assertThat(api.post("users/guest/recordings?sensor=epochs&offset=1d", wrist(9)).problem(400))
          .contains("number of seconds");
      assertThat(
              api.send(
                      "PATCH",
                      "users/u1/recordings/1",
                      HttpRequest.BodyPublishers.ofString("{\"offset\": 1e999}"))
                  .problem(400))
          .contains("offset");
      assertThat(api.get("users").json()).hasSize(1);
      try (Stream<Path> files = Files.list(service.data())) {
        assertThat(files).noneMatch(file -> file.toString().contains("upload"));
      }
    }
  }

  @Test
  void aUserWhoseLastRecordingIsGoneCanStillBeErased() {
    try (TestService service = new TestService(folder)) {
      Api admin = service.requireToken("secret");
      JsonNode added = admin.post("users/guest" + ADD + "2026-03-04T23:00", wrist(90)).json();
      String token = admin.post("users/guest/tokens", "{}").json().get("token").asText();
      admin.delete("users/guest/recordings/" + added.get("id"));

      assertThat(admin.get("users/guest/tokens").json()).hasSize(1);
      assertThat(admin.delete("users/guest").status()).isEqualTo(204);
      service.api().with("Authorization", "Bearer " + token).get("me").problem(401);
      admin.delete("users/guest").problem(404);
    }
  }

  @Test
  void anUploadInProgressOutlivesNeitherAStopNorTheStartAfterACrash() throws IOException {
    try (TestService service = new TestService(folder)) {
      Path upload = Files.writeString(service.data().resolve("wispsleep-upload123"), "sound");
      service.stop();
      assertThat(upload).doesNotExist();

      Files.writeString(upload, "sound");
      service.restart();
      assertThat(upload).doesNotExist();
    }
  }
}
