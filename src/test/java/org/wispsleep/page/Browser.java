package org.wispsleep.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.awaitility.core.ConditionFactory;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.wispsleep.testing.Needs;

/** Headless Chromium, in a zone far from the beds'. */
final class Browser implements AutoCloseable {
  private final ChromeDriver driver;
  private final List<String> expected = new ArrayList<>();
  private final Path downloads;

  Browser(Path downloads) {
    this.downloads = downloads;
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Needs.program("chromium").toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--mute-audio",
                "--window-size=1280,1400");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs", Map.of("download.default_directory", downloads.toString()));
    options.setAcceptInsecureCerts(true);
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Needs.program("chromedriver").toFile())
                .withEnvironment(Map.of("TZ", "America/Los_Angeles"))
                .build(),
            options);
  }

  static ConditionFactory soon() {
    return await()
        .atMost(Duration.ofSeconds(20))
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(50))
        .ignoreExceptionsInstanceOf(WebDriverException.class);
  }

  void open(URI service, String view) {
    driver.get(service + "/#/" + view);
  }

  String address() {
    return driver.getCurrentUrl();
  }

  String text() {
    return (String) run("return document.body.innerText");
  }

  /** Waits until the page shows all of the texts. */
  void sees(String... texts) {
    soon().untilAsserted(() -> assertThat(text()).contains(texts));
  }

  List<WebElement> all(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  WebElement find(String selector) {
    return soon().until(() -> driver.findElement(By.cssSelector(selector)), found -> true);
  }

  /** Presses the button or link with a text or a label. */
  void press(String name) {
    By control =
        By.xpath("//*[self::button or self::a][.='%s' or @aria-label='%s']".formatted(name, name));
    soon().untilAsserted(() -> driver.findElement(control).click());
  }

  Path downloaded(String name) {
    return downloads.resolve(name);
  }

  Actions actions() {
    return new Actions(driver);
  }

  Object run(String script) {
    return driver.executeScript(script);
  }

  /** Allows console errors with a text, since Chromium logs each request that fails. */
  void expectError(String text) {
    expected.add(text);
  }

  /** Leaves the page, and fails on any other error in its console, as from the security policy. */
  void leave() {
    driver.get("about:blank");
    List<String> errors =
        driver.manage().logs().get(LogType.BROWSER).getAll().stream()
            .filter(entry -> entry.getLevel().equals(Level.SEVERE))
            .map(LogEntry::getMessage)
            .filter(message -> expected.stream().noneMatch(message::contains))
            .toList();
    expected.clear();
    assertThat(errors).isEmpty();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
