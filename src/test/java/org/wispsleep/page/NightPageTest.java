package org.wispsleep.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Simulated;

/** The night in which Berlin's clocks go from 02:00 to 03:00. */
class NightPageTest extends PageFixture {
  private static final String NIGHT = "users/u1/nights/2026-03-28";
  private static final String LABELS = "users/u1/labels?from=2026-03-28T12:00:00Z";

  private void recordNight() {
    long start = Api.time("2026-03-29T01:15:00+01:00");
    long end = Api.time("2026-03-29T03:45:00+02:00");
    Simulated.train(api());
    api().post("beds/bed1/reads", Simulated.csv(Scripts.night(1, start, end))).json();
  }

  @Test
  void trendsLeadToANightInTheBedsZoneAndItsExport() {
    recordNight();
    JsonNode night = api().get(NIGHT).json();
    String entry = night.at("/summary/bedEntry").asText().substring(11, 16);
    open("trends/u1/14_2026-03-31");
    browser.sees("mean of 1 night", entry);
    assertThat(browser.all(".strip rect")).isNotEmpty();

    browser.press("Sat 28 Mar");
    browser.sees("Went to bed at " + entry, "The clocks went forward by 1 h", "03:00");
    assertThat(browser.run("return new Date(0).getTimezoneOffset()")).isEqualTo(480L);
    assertThat(browser.all(".tick")).map(WebElement::getText).noneMatch(t -> t.startsWith("02:"));
    browser.press("Whole day");
    assertThat(browser.all("[data-track=postures] rect")).hasSize(night.get("postures").size());
    assertThat(browser.all("[data-track=movements] rect")).hasSize(night.get("movements").size());

    browser.press("CSV");
    String csv = api().get(NIGHT + "?format=csv").text();
    Browser.soon()
        .untilAsserted(
            () -> assertThat(browser.downloaded("u1-2026-03-28-simulated.csv")).hasContent(csv));

    // One at a time: Chromium holds back a second download that follows no new click.
    browser.press("EDF+");
    Browser.soon()
        .untilAsserted(
            () -> assertThat(browser.downloaded("u1-2026-03-28-simulated.edf")).isNotEmptyFile());
    browser.press("FHIR");
    Browser.soon()
        .untilAsserted(
            () ->
                assertThat(browser.downloaded("u1-2026-03-28-simulated.fhir.json"))
                    .content()
                    .contains("Bundle"));

    browser.expectError("status of 404");
    browser.press("next night");
    browser.sees("Nothing was recorded");
  }

  @Test
  void aNightIsRemovedAndComesBack() {
    recordNight();
    open("night/u1");
    browser.expectError("status of 404");

    browser.press("Remove this night");
    browser.sees("This night has been removed");
    api().get(NIGHT).problem(404);
    browser.press("Undo");
    browser.sees("Went to bed at");

    api().delete(NIGHT);
    open("night/u1/2026-03-01");
    browser.press("Restore 28 Mar 2026");
    browser.sees("Night of Saturday 28 March");
    assertThat(api().get(NIGHT).status()).isEqualTo(200);
  }

  @Test
  void aSpanIsCorrectedByDraggingOrByKeyboardAndUndone() {
    recordNight();
    open("night/u1/2026-03-28");
    browser.sees("Movement");
    browser.actions().dragAndDropBy(browser.find("#chart"), 100, 0).perform();
    browser.press("Save correction");
    browser.sees("Choose the true posture");
    browser.find("#label-posture").sendKeys("Front");
    browser.press("Save correction");
    browser.sees("Labelled", "Saved");
    JsonNode dragged = api().get(LABELS).json().get(0);
    assertThat(dragged.get("posture").asText()).isEqualTo("prone");
    assertThat(Api.time(dragged, "end") - Api.time(dragged, "start")).isBetween(300_000L, 600_000L);

    browser.find(".chip button").click();
    Browser.soon().until(() -> browser.all(".chip").isEmpty());
    assertThat(api().get(LABELS).json()).isEmpty();

    browser.press("Whole day");
    browser.find("#chart").sendKeys(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
    browser.press("Save correction");
    browser.find(".chip");
    JsonNode second = api().get(NIGHT).json().at("/postures/1");
    JsonNode keyed = api().get(LABELS).json().get(0);
    assertThat(keyed.get("start")).isEqualTo(second.get("start"));
    assertThat(keyed.get("end")).isEqualTo(second.get("end"));

    JsonNode trained = api().get("users/u1/model").json().get("trained");
    browser.press("Retrain");
    Browser.soon().until(() -> !browser.text().contains("Saved"));
    assertThat(api().get("users/u1/model").json().get("trained")).isNotEqualTo(trained);
  }

  @Test
  void aLineLaneBreaksAtAGap() {
    open("night");
    browser.sees("No nights yet");
    Object path =
        browser.run(
            """
            return import('/page/night/lane-kinds.js').then(({lineLane}) => {
              const spans = [[0, 2, 10], [2, 4, 20], [8, 10, 15]].map(([start, end, rate]) => ({start, end, rate}));
              const lane = lineLane({name: 'Rate', colour: 'accent', value: (span) => span.rate});
              return lane.layout(spans).draw(spans, (time) => time)[0].getAttribute('d');
            })\
            """);
    assertThat(path).isEqualTo("M0 64H1L3 8M8 36H9");
  }

  @Test
  void aRecordingIsUploadedShownAsAnEstimateAndRemoved(@TempDir Path files) throws IOException {
    String still =
        IntStream.range(0, 400)
            .mapToObj(i -> 1_774_735_200L + 30 * i + ",0\n")
            .collect(Collectors.joining());
    Path file = Files.writeString(files.resolve("wrist.csv"), "time,activity\n" + still);
    open("night/u1");
    browser.sees("No nights yet", "Add a recording");

    browser.find("#upload-sensor option[value=epochs]").click();
    browser.find("#upload-file").sendKeys(file.toString());
    browser.press("Upload");

    browser.sees("Night of Saturday 28 March", "Slept an estimated", "Sleep (estimate)", "Sensors");
    browser.find("[data-track=sleep] rect");
    browser.expectError("status of 404");
    browser.press("Remove");
    browser.sees("Nothing was recorded");
  }

  @Test
  void aRecordingWithoutClockTimesNeedsAStartAndTakesOptions(@TempDir Path files)
      throws IOException {
    String rows =
        IntStream.range(0, 600)
            .mapToObj(i -> i / 2.0 + "," + Math.sin(i * Math.PI / 4) + "\n")
            .collect(Collectors.joining());
    Path file = Files.writeString(files.resolve("belt.csv"), "time,chest\n" + rows);
    open("night/u1");
    browser.find("#upload-sensor option[value=breathing]").click();
    browser.find("#upload-file").sendKeys(file.toString());

    browser.expectError("status of 400");
    browser.find("[name=channels]").sendKeys("no such");
    browser.press("Upload");
    browser.sees("\"no such\"");

    browser.find("[name=channels]").clear();
    browser.press("Upload");
    browser.sees("This file has no clock times");
    assertThat(api().get("users/u1/recordings").json()).isEmpty();

    browser.run("document.getElementById('upload-start').value = '2026-03-28T23:00'");
    browser.find("#upload-offset").sendKeys("600");
    browser.press("Upload");
    browser.sees("Night of Saturday 28 March", "breathing 23:10", "15 a minute");
  }
}
