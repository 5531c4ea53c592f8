package org.wispsleep.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.cli.TestService;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Simulated;

/** Which date and zone a night has, and taking one out. */
class NightDatesTest {
  private static final String NIGHT = "users/u1/nights/2026-03-04";

  @TempDir Path folder;
  private TestService service;
  private Api api;

  @BeforeEach
  void start() {
    service = new TestService(folder);
    api = service.api();
  }

  @AfterEach
  void stop() {
    service.close();
  }

  @Test
  void aNightKeepsItsZoneWhenTheBedsChanges() {
    Simulated.train(api);
    importNight("2026-03-04");
    JsonNode before = api.get(NIGHT).json();

    restart(TestService.SETTINGS.replace("Europe/Berlin", "Asia/Tokyo"));
    importNight("2026-03-05");
    api.post("users/u1/model", "{}").json();

    assertThat(api.get(NIGHT).json()).isEqualTo(before);
    assertThat(nights("u1"))
        .containsExactly(
            "2026-03-01 Europe/Berlin", "2026-03-04 Europe/Berlin", "2026-03-05 Asia/Tokyo");
  }

  @ParameterizedTest
  @ValueSource(strings = {"guest", "u1"})
  void aRecordingFromAnotherZoneMovesNoOtherNight(String user) {
    upload(user, "2026-03-04T23:00&zone=Europe/Berlin", 8);
    JsonNode before = api.get("users/" + user + "/nights/2026-03-04").json();

    upload(user, "2026-03-05T23:00&zone=America/Los_Angeles", 8);
    upload(user, "2026-03-03T23:00&zone=Asia/Tokyo", 8);

    assertThat(api.get("users/" + user + "/nights/2026-03-04").json()).isEqualTo(before);
    assertThat(nights(user))
        .containsExactly(
            "2026-03-03 Asia/Tokyo", "2026-03-04 Europe/Berlin", "2026-03-05 America/Los_Angeles");
  }

  @Test
  void aRecordingInAnotherZoneJoinsTheNightThatItOverlaps() {
    Simulated.train(api);
    importNight("2026-03-04");

    upload("u1", "2026-03-04T23:00&zone=UTC", 1);

    assertThat(nights("u1")).endsWith("2026-03-04 Europe/Berlin");
  }

  @Test
  void dayStartsGivesANightWorkerOneNightASleep() {
    upload("u1", "2026-03-04T12:20", 7);
    upload("u1", "2026-03-05T11:40", 7);
    assertThat(nights("u1")).hasSize(1);

    restart(TestService.SETTINGS + "    dayStarts: 06:00\n");

    assertThat(api.get("users/u1/nights/2026-03-05").json().at("/summary/naps")).isEmpty();
    assertThat(nights("u1"))
        .containsExactly("2026-03-04 Europe/Berlin", "2026-03-05 Europe/Berlin");
    assertThat(api.get("users/u1/nights?from=2026-03-05T07:00").json()).hasSize(1);
    assertThat(api.get("users").json().at("/0/dayStarts").asText()).isEqualTo("06:00");
    assertThatThrownBy(() -> restart(TestService.SETTINGS + "    dayStarts: noon\n"))
        .hasMessageContainingAll("dayStarts", "12:00");
  }

  @Test
  void aRemovedNightStaysOutUntilItIsRestored() {
    Simulated.train(api);
    importNight("2026-03-04");
    JsonNode before = api.get(NIGHT).json();

    assertThat(api.delete(NIGHT).status()).isEqualTo(204);
    api.post("users/u1/model", "{}").json();
    api = service.requireToken("secret");
    Api family =
        service
            .api()
            .with(
                "Authorization",
                "Bearer " + api.post("users/u1/tokens", "{}").json().get("token").asText());

    assertThat(nights("u1")).containsExactly("2026-03-01 Europe/Berlin");
    assertThat(api.get("users/u1/nights?format=csv").text()).hasLineCount(2);
    assertThat(api.get("users/u1/trends").json().get("nights").asInt()).isOne();
    assertThat(api.get(NIGHT + "?format=edf").problem(404)).contains("removed", "restore");
    assertThat(api.get("users/u1/removed-nights").json().findValuesAsText("date"))
        .containsExactly("2026-03-04");
    assertThat(api.get("beds/bed1/reads").text()).contains("2026-03-05T00:30");
    assertThat(family.get("beds/bed1/reads").text())
        .contains("2026-03-01T")
        .doesNotContain("2026-03-05T00:30");
    family.get("users/u1/removed-nights").problem(403);
    family.post(NIGHT + "/restore", "").problem(403);
    api.delete("users/u1/nights/2026-03-09").problem(404);

    assertThat(api.post(NIGHT + "/restore", "").status()).isEqualTo(204);

    assertThat(api.get(NIGHT).json()).isEqualTo(before);
  }

  @Test
  void aRemovalFollowsItsNightToAnotherDateAndEndsWithIt() {
    JsonNode recording = upload("u1", "2026-03-05T09:00", 7);
    api.delete(NIGHT);

    restart(TestService.SETTINGS + "    dayStarts: 06:00\n");
    assertThat(nights("u1")).isEmpty();

    api.delete("users/u1/recordings/" + recording.get("id"));
    upload("u1", "2026-03-05T09:30", 6);
    assertThat(nights("u1")).containsExactly("2026-03-05 Europe/Berlin");
  }

  private void restart(String settings) {
    service.restart(settings);
    api = service.api();
  }

  private void importNight(String date) {
    api.post("beds/bed1/reads", Simulated.csv(Simulated.shortNight(date))).json();
  }

  private JsonNode upload(String user, String start, int hours) {
    String epochs =
        IntStream.range(0, 120 * hours)
            .mapToObj(i -> 30 * i + "," + i % 7)
            .collect(Collectors.joining("\n"));
    return api.post(
            "users/" + user + "/recordings?sensor=epochs&start=" + start,
            "time,activity\n" + epochs)
        .json();
  }

  private List<String> nights(String user) {
    return api.get("users/" + user + "/nights")
        .json()
        .valueStream()
        .map(night -> night.get("date").asText() + " " + night.get("zone").asText())
        .toList();
  }
}
