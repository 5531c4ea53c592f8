package org.wispsleep.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Scenes;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Posture;

class BedsPageTest extends PageFixture {
  @Test
  void aBedIsFollowedLiveUntilTheConnectionIsLost() {
    Simulated.train(api());
    open("beds");
    browser.sees("bed1", "Simulated data");

    service.replay(new Scenes().moveTo(Posture.EMPTY));
    browser.sees("Out of bed", "1 with an alert");
    browser.press("Acknowledge");
    browser.sees("Acknowledged.");
    assertThat(api().get("alerts").json().get(0).has("acknowledged")).isTrue();

    browser.expectError("net::ERR_");
    browser.expectError("status of 503");
    service.stop();
    browser.sees("Connection lost", "Not live");
    assertThat(browser.text()).doesNotContain("Out of bed", "Acknowledged");
  }

  @Test
  void oneOfTwoHundredBedsIsFound() {
    service.restart(
        SETTINGS
            + IntStream.rangeClosed(2, 200)
                .mapToObj(
                    n ->
                        "  - {id: bed%d, user: u%d, reader: bedroom, tags: [%d]}\n"
                            .formatted(n, n, 1000 + n))
                .collect(Collectors.joining()));
    open("beds");
    browser.sees("200 not known");
    assertThat(browser.all(".bed")).hasSize(200);

    browser.find("#search").sendKeys("U137");

    assertThat(browser.all(".bed")).hasSize(1);
    browser.press("Night, bed137");
    browser.sees("No nights yet");
  }

  @Test
  void aReadOnlyTokenSignsInAndSeesOnlyItsOwnBed() {
    service.restart(SETTINGS + "  - {id: bed2, user: u2, reader: bedroom, tags: [201]}\n");
    Api administrator = service.requireToken("secret");
    String token = administrator.post("users/u2/tokens", "{}").json().get("token").asText();
    browser.expectError("status of 401");
    open("setup");

    browser.find("#token").sendKeys("wrong", Keys.ENTER);
    browser.sees("not accepted");
    browser.find("#token").sendKeys(token, Keys.ENTER);

    browser.sees("bed2");
    assertThat(browser.text()).doesNotContain("bed1", "Set-up", "Training", "Open training");
    assertThat(browser.address()).doesNotContain(token);
    browser.press("Sign out");
    browser.sees("Sign in");
    assertThat(browser.run("return sessionStorage.length + localStorage.length")).isEqualTo(0L);
  }

  @Test
  void textStaysTextAndOnlyThePagesFilesAreServed() {
    open("night/%3Cimg%20src=x%3E");

    browser.sees("There is no sleeper “<img src=x>”");
    assertThat(browser.all("main img")).isEmpty();
    assertThat(api().get("/page/main.js").type()).startsWith("text/javascript");
    assertThat(api().get("/page/none.js").problem(404)).contains("no such file");
    assertThat(api().get("/page/Browser.class").problem(404)).contains("no such file");
  }
}
