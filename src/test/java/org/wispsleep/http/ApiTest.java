package org.wispsleep.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.Run;
import org.wispsleep.cli.TestService;
import org.wispsleep.simulator.mattress.Mattress;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Score;
import org.wispsleep.testing.SettableClock;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;

class ApiTest {
  private static final Script NIGHT = Simulated.shortNight("2026-03-04");

  @TempDir Path folder;
  private final SettableClock clock = new SettableClock();
  private TestService service;
  private Api api;

  @BeforeEach
  void start() {
    service = new TestService(folder, TestService.SETTINGS, clock);
    api = service.api();
  }

  @AfterEach
  void stop() {
    service.close();
  }

  @Test
  void anImportComesBackExactlyAndARepeatAddsNothing() {
    String csv = Simulated.csv(Simulated.MATTRESS, Simulated.TRAINING, true);

    JsonNode first = api.post("beds/bed1/reads", csv).json();
    String exported = api.get("beds/bed1/reads").text();
    JsonNode again = api.post("beds/bed1/reads", exported).json();

    assertThat(first.get("added").asLong() + first.get("ignored").asLong())
        .isEqualTo(csv.lines().count() - 1);
    assertThat(first.get("ignored").asLong()).isPositive();
    assertThat(first.get("labels").asInt()).isEqualTo(12);
    assertThat(again.get("added").asInt() + again.get("labels").asInt()).isZero();
    assertThat(again.get("duplicates")).isEqualTo(first.get("added"));
    assertThat(exported)
        .startsWith("time,epc,antenna,rssi,phase,frequency,posture\n2026-03-01T15:00:00");
    assertThat(exported.lines().skip(1).map(ApiTest::afterTime))
        .containsExactlyElementsOf(
            csv.lines()
                .skip(1)
                .map(ApiTest::afterTime)
                .filter(row -> row.startsWith("0b"))
                .toList());
  }

  @Test
  void anExportKeepsToItsHalfOpenRange() {
    api.post(
            "beds/bed1/reads?start=2026-03-01T00:00:00Z",
            "time,epc\n"
                + "1,0b01f401fe02580000410065\n"
                + "2,0b01f401fe02580001410065\n"
                + "3,0b01f401fe02580002410065\n")
        .json();

    assertThat(
            api.get("beds/bed1/reads?from=2026-03-01T01:00:02+01:00&to=2026-03-01T00:00:03Z")
                .text()
                .lines()
                .skip(1))
        .containsExactly("2026-03-01T01:00:02+01:00,0b01f401fe02580001410065,,,,,");
  }

  @Test
  void aNightImportedBeforeTrainingIsScoredByIt() {
    api.post("beds/bed1/reads", Simulated.csv(NIGHT)).json();
    assertThat(api.get("users/u1/nights").json()).isEmpty();
    assertThat(api.get("users/u1/nights/2026-03-04").problem(404)).contains("no model");

    JsonNode model = Simulated.train(api);

    assertThat(model.get("accuracy").asDouble()).isGreaterThan(0.8);
    assertThat(model.at("/confusion/empty/empty").asInt()).isPositive();
    assertThat(api.get("users/u1/model").json()).isEqualTo(model);
    JsonNode night = api.get("users/u1/nights/2026-03-04").json();
    assertThat(api.get("users/u1/nights").json().findValuesAsText("date"))
        .containsExactly("2026-03-01", "2026-03-04");
    assertThat(api.get("users/u1/nights?from=2026-03-02&to=2026-03-04").json().get(0).get("turns"))
        .isEqualTo(night.at("/summary/turns"));
    assertThat(api.get("users/u1/nights/2026-03-04/postures").json())
        .isEqualTo(night.get("postures"));
    assertThat(api.get("users/u1/nights?include=postures").json().at("/1/postures"))
        .isEqualTo(night.get("postures"));
    assertThat(api.get("users/u1/nights/2026-03-04/movements").json())
        .isEqualTo(night.get("movements"));
  }

  @Test
  void analyzeGivesTheSameTimelineAsTheService() throws IOException {
    Script night = Scripts.night(5, NIGHT.start() - 1_000_000, NIGHT.end() + 5_000_000);
    Path reads = Files.writeString(folder.resolve("night.csv"), Simulated.csv(night));
    Simulated.train(api);
    api.post("beds/bed1/reads", Files.readString(reads)).json();
    Path model =
        Files.write(folder.resolve("model.json"), api.get("users/u1/model?format=file").bytes());

    ObjectNode served = (ObjectNode) api.get("users/u1/nights/2026-03-04").json();

    assertThat(Run.of("analyze", "--model", model, "--zone", "Europe/Berlin", reads).json())
        .isEqualTo(served.without(List.of("date", "zone", "sources")));
  }

  @Test
  void aCorrectionRescoresTheStoredNight() {
    Simulated.train(api);
    api.post("beds/bed1/reads", Simulated.csv(NIGHT)).json();
    assertThat(api.get("users/u1/nights/2026-03-04").json().findValuesAsText("posture"))
        .contains("sitting");

    for (PostureSpan label : Simulated.TRAINING.labels()) {
      if (label.posture() == Posture.SITTING) {
        api.label("u1", new PostureSpan(label.start(), label.end(), Posture.LYING)).json();
      }
    }
    api.post("users/u1/model", "").json();

    assertThat(api.get("users/u1/nights/2026-03-04").json().findValuesAsText("posture"))
        .contains("lying")
        .doesNotContain("sitting");
  }

  @Test
  void afterTagsMoveTheNightAsksForTrainingAndEarlierNightsKeepTheirModel() {
    Simulated.train(api);
    api.post("beds/bed1/reads", Simulated.csv(NIGHT)).json();
    JsonNode before = api.get("users/u1/nights/2026-03-04").json();
    Mattress moved = Simulated.MATTRESS.withTagsMoved();
    Script later = Simulated.shortNight("2026-03-06");
    api.post("beds/bed1/reads", Simulated.csv(moved, later, false)).json();

    JsonNode flagged = api.get("users/u1/nights/2026-03-06").json();
    api.post(
            "beds/bed1/reads",
            Simulated.csv(moved, Scripts.training(2, Api.time("2026-03-07T15:00:00Z"), 2), true))
        .json();
    api.post("users/u1/model", "{'since': '2026-03-06T12:00:00Z'}").json();
    api.post("users/u1/model", "{}").json();

    assertThat(flagged.findValuesAsText("posture")).containsOnly("unknown");
    assertThat(flagged.findValuesAsText("code")).containsExactly("retrain");
    assertThat(api.get("users/u1/nights/2026-03-04").json()).isEqualTo(before);
    assertThat(
            Score.of(later, Api.timeline(api.get("users/u1/nights/2026-03-06").json()))
                .postureRight())
        .isGreaterThan(0.9);
  }

  @Test
  void earlierNightsStayWithTheEarlierUser() {
    Simulated.train(api);
    api.post("beds/bed1/reads", Simulated.csv(NIGHT)).json();

    clock.set("2026-03-06T12:00:00Z");
    service.restart(TestService.SETTINGS.replace("u1", "u2"));
    api = service.api();
    api.post(
            "beds/bed1/reads",
            Simulated.csv(
                Simulated.MATTRESS, Scripts.training(2, Api.time("2026-03-07T15:00:00Z"), 1), true))
        .json();
    JsonNode model = api.post("users/u2/model", "{}").json();

    assertThat(model.get("labelledOnce")).hasSize(6);
    assertThat(api.get("users/u1/nights").json().findValuesAsText("date"))
        .containsExactly("2026-03-01", "2026-03-04");
    assertThat(api.get("users/u2/nights").json().findValuesAsText("date"))
        .containsExactly("2026-03-07");
    assertThat(api.get("users").json().findValuesAsText("id")).containsExactly("u1", "u2");
  }

  @Test
  void liveStateFollowsTheBed() {
    assertThat(api.get("beds/bed1/live").json().get("presence").asText()).isEqualTo("unknown");
    Simulated.train(api);
    Script script = Script.from(1, NIGHT.start(), Posture.LEFT).stay(Duration.ofMinutes(1)).build();

    service.replay(Simulated.MATTRESS.reads(script));

    assertThat(api.get("beds/bed1/live").json().toString())
        .startsWith(
            "{\"presence\":\"in-bed\",\"posture\":\"left\",\"since\":\"2026-03-05T00:00:00+01:00\",\"moving\":false");
    assertThat(api.get("beds").json().at("/0/tags/2/rssi").asDouble()).isNegative();
    JsonNode reader = api.get("readers").json().get(0);
    assertThat(reader.get("state").asText()).isEqualTo("connected");
    assertThat(reader.get("otherTagReads").asInt()).isPositive();
    assertThat(api.get("/health").json().get("status").asText()).isEqualTo("ok");
  }

  @Test
  void bedsShareAReaderAndOtherWispsAreListed() {
    service.restart(
        TestService.SETTINGS.replace("[101, 102, 103]", "[101]")
            + "  - {id: bed2, user: u2, reader: bedroom, tags: [102]}\n");
    api = service.api();

    service.replay(
        Simulated.MATTRESS.reads(
            Scripts.still(1, NIGHT.start(), NIGHT.start() + 10_000, Posture.LEFT)));

    assertThat(api.get("beds/bed1/reads").text().lines().skip(1))
        .isNotEmpty()
        .allMatch(row -> row.contains("410065,"));
    assertThat(api.get("beds/bed2/reads").text().lines().skip(1))
        .isNotEmpty()
        .allMatch(row -> row.contains("410066,"));
    assertThat(api.get("readers").json().at("/0/unassigned").findValuesAsText("tag"))
        .containsExactly("103");
  }

  @Test
  void breathingIsSoughtOnlyWhenTheSettingsAskForIt() {
    Simulated.train(api);
    assertThat(api.get("users/u1/nights/2026-03-01").json().has("breathing")).isFalse();

    service.restart(TestService.SETTINGS + "analysis: {breathing: true}\n");
    service.api().post("users/u1/model", "{}").json();

    assertThat(service.api().get("users/u1/nights/2026-03-01").json().get("breathing")).isEmpty();
  }

  @Test
  void labelsCanBeListedAndDeleted() {
    Api.Reply made = api.post("users/u1/labels", "{'posture': 'Left side', 'seconds': 120}");
    JsonNode label = made.json();

    assertThat(made.status()).isEqualTo(201);
    assertThat(Api.time(label, "end") - Api.time(label, "start")).isEqualTo(120_000);
    assertThat(api.get("users/u1/labels").json()).containsExactly(label);
    assertThat(api.post("users/u1/model", "{}").problem(400))
        .contains("no reads lie in 1 of the labels (left from");
    assertThat(api.delete("users/u1/labels/" + label.get("id")).status()).isEqualTo(204);
    assertThat(api.delete("users/u1/labels/" + label.get("id")).problem(404)).contains("no label");
  }

  @Test
  void badRequestsNameTheirCause() {
    assertThat(api.get("beds/bed9/live").problem(404)).contains("bed9");
    assertThat(api.get("users/u9/nights").problem(404)).contains("u9");
    assertThat(api.get("nothing").problem(404)).contains("no route");
    assertThat(api.delete("beds").problem(405)).contains("DELETE");
    assertThat(api.get("users/u1/nights/2026-02-30").problem(400)).contains("2026-02-30");
    assertThat(api.get("users/u1/nights?from=2026-02-03&to=2026-02-01").problem(400))
        .contains("after");
    assertThat(api.get("beds/bed1/reads?from=soon").problem(400)).contains("from", "soon");
    assertThat(api.post("users/u1/labels", "{'posture': ").problem(400)).contains("not valid JSON");
    assertThat(api.post("users/u1/labels", "{'posture': 'aloft', 'seconds': 9}").problem(400))
        .contains("aloft", "supine");
    assertThat(api.post("users/u1/labels", "{'posture': 'left', 'secs': 9}").problem(400))
        .contains("secs", "seconds");
    assertThat(
            api.label("u1", new PostureSpan(NIGHT.start(), NIGHT.end(), Posture.LEFT)).problem(400))
        .contains("no reads");
    assertThat(api.post("users/u1/model", "{}").problem(400)).contains("no labels");
    assertThat(api.post("beds/bed1/reads", "time,epc\n1,0b01f401fe02580000410001\n").problem(400))
        .contains("[101, 102, 103]", "[1]");
    assertThat(
            api.post("beds/bed1/reads", "time,epc\n1,0b01f401fe02580000410065\n2,1.23E+23\n")
                .problem(400))
        .contains("line 3");
    assertThat(api.get("beds/bed1/reads").text()).hasLineCount(1);
  }

  private static String afterTime(String row) {
    return row.substring(row.indexOf(',') + 1);
  }
}
