package org.wispsleep.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Needs;
import org.wispsleep.testing.Scenes;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Posture;

class ProxyPageTest extends PageFixture {
  /** Chromium takes every name under localhost for this machine. */
  private static final String NAME = "care.localhost";

  private static final String LISTED =
      SETTINGS.replace("{port: 0}", "{port: 0, hostNames: [" + NAME + "]}");
  private static final String LABEL = "{'posture': 'left', 'seconds': 9}";

  @TempDir Path files;

  @Test
  void theRecipeServesTheWholePageOverTlsUnderAPath() throws Exception {
    service.restart(LISTED);
    Api admin = service.requireToken("secret");
    Simulated.train(admin);
    // More than the megabyte that nginx allows unless told otherwise.
    Path wrist =
        Files.writeString(
            files.resolve("wrist.csv"),
            IntStream.range(0, 240)
                .mapToObj(i -> (1_774_821_600L + 30 * i) + "," + i % 7 + " ".repeat(5_000) + "\n")
                .collect(Collectors.joining("", "time,activity\n", "")));
    browser.expectError("status of 401");
    browser.expectError("status of 404");

    try (Nginx nginx = recipe()) {
      URI page = URI.create("https://" + NAME + ":" + nginx.port() + "/sleep");
      browser.open(page, "beds");
      browser.find("#token").sendKeys("secret", Keys.ENTER);
      browser.sees("bed1", "Live");
      service.replay(new Scenes().moveTo(Posture.EMPTY));
      // Only the event stream fills this.
      Browser.soon()
          .until(
              () ->
                  browser
                      .find(".unseen[role=alert]")
                      .getDomProperty("textContent")
                      .startsWith("bed1"));
      browser.press("Acknowledge");
      Browser.soon().until(() -> admin.get("alerts").json().get(0).has("acknowledged"));

      browser.open(page, "night/u1/2026-03-29");
      browser.find("#upload-sensor option[value=epochs]").click();
      browser.find("#upload-file").sendKeys(wrist.toString());
      browser.press("Upload");
      browser.sees("Night of Sunday 29 March", "Sensors");
      browser.press("FHIR");
      Browser.soon()
          .untilAsserted(
              () ->
                  assertThat(browser.downloaded("u1-2026-03-29-simulated.fhir.json"))
                      .content()
                      .contains("Bundle"));
      browser.leave();
    }
  }

  @Test
  void theRecipeServesNobodyIfTheTokenIsMissing() throws Exception {
    service.restart(LISTED);
    browser.expectError("status of 403");

    try (Nginx nginx = recipe()) {
      browser.open(URI.create("https://" + NAME + ":" + nginx.port() + "/sleep"), "beds");
      browser.sees("set WISPSLEEP_TOKEN");
    }
  }

  @Test
  void aPlainProxyDoesNotOpenAServiceWithNoToken() throws IOException {
    try (Nginx nginx = plain()) {
      Api outside = through(nginx);

      assertThat(outside.get("beds").problem(403)).contains("WISPSLEEP_TOKEN", "http.hostNames");
      outside.get("/metrics").problem(403);
      outside.delete("users/u1").problem(403);
      assertThat(outside.get("/health").status()).isEqualTo(200);
    }
    api().with("X-Forwarded-For", "192.0.2.1").get("beds").problem(403);
    api()
        .with("Sec-Fetch-Site", "same-origin")
        .with("Referer", "https://" + NAME + "/")
        .get("beds")
        .problem(403);
    api().get("beds").json();
  }

  @Test
  void aWriteThroughAPlainProxyIsToldTheRemedy() throws IOException {
    service.requireToken("secret");

    try (Nginx nginx = plain()) {
      Api page =
          through(nginx).with("Authorization", "Bearer secret").with("Origin", "http://" + NAME);

      page.get("beds").json();
      assertThat(page.post("users/u1/labels", LABEL).problem(403)).contains(NAME, "http.hostNames");
    }
  }

  @Test
  void aListedProxyStillWorksWithNoTokenAndThePageWarns() throws IOException {
    service.restart(LISTED);

    try (Nginx nginx = plain()) {
      through(nginx).with("Origin", "http://" + NAME).post("users/u1/labels", LABEL).json();
      browser.open(URI.create("http://" + NAME + ":" + nginx.port()), "beds");
      browser.sees("bed1", "This service has no token");
      browser.leave();
    }
  }

  private static Api through(Nginx nginx) {
    return new Api(URI.create("http://127.0.0.1:" + nginx.port()));
  }

  private Nginx plain() throws IOException {
    return new Nginx(
        files,
        port ->
            "server { listen 127.0.0.1:%d; location / { proxy_pass %s; } }"
                .formatted(port, api().address()));
  }

  /** The file that users get, with only its name, ports and certificate changed. */
  private Nginx recipe() throws IOException, InterruptedException {
    String certificate =
        Needs.program("openssl")
            + " req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout privkey.pem"
            + " -out fullchain.pem -subj /CN="
            + NAME;
    assertThat(
            new ProcessBuilder(certificate.split(" ")).directory(files.toFile()).start().waitFor())
        .isZero();
    String recipe = Files.readString(Path.of("install", "nginx.conf"));
    return new Nginx(
        files,
        port ->
            recipe
                .replace("listen 443", "listen 127.0.0.1:" + port)
                .replace("/etc/ssl/care.example", files.toString())
                .replace("care.example", NAME)
                .replace("http://127.0.0.1:8080", api().address().toString()));
  }
}
