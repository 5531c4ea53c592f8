package org.wispsleep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.http.Site;
import org.wispsleep.settings.Settings;
import org.wispsleep.simulator.reader.SimulatedReader;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Postgres;

/**
 * A data folder of store version 6 and its backup, as the jar of 0.1.0 left them, with simulated
 * data in every lasting table. The figures are what that jar served. The files must never be made
 * again.
 */
class ReleasedStoreTest {
  private static final Path FILES = Path.of("src/test/resources/org/wispsleep/cli/release-0.1.0");
  private static final Instant SOON_AFTER = Instant.parse("2026-02-07T09:02:30Z");
  private static final String ADMINISTRATOR = "simulated-administrator-token";
  private static final String FAMILY = "wsp_iTHrDcttTaysDmJdjUxS60PdUi3TN11w1g-9RbIYaNQ";
  private static final long OPEN_ALERT = 479903978721942L;
  private static final long CLOSED_ALERT = 2311140777345074L;

  /** The stored message names its webhook by a hash of the URL, so the port cannot be chosen. */
  private static final InetSocketAddress RECEIVER = new InetSocketAddress("127.0.0.1", 28641);

  private static final String SETTINGS =
      TestService.SETTINGS
          + """
              alerts: [{rule: silent, minutes: 0.1}]
          webhooks: [{url: "http://127.0.0.1:28641/alerts", secret: simulated-secret-for-tests}]
          """;

  @TempDir Path folder;

  private final List<String> delivered = new CopyOnWriteArrayList<>();
  private HttpServer receiver;

  @BeforeEach
  void receiveWebhooks() {
    receiver =
        await()
            .atMost(Duration.ofMinutes(1))
            .ignoreException(BindException.class)
            .until(() -> HttpServer.create(RECEIVER, 0), Objects::nonNull);
    receiver.createContext(
        "/alerts",
        exchange -> {
          try (exchange) {
            delivered.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            exchange.sendResponseHeaders(204, -1);
          }
        });
    receiver.start();
  }

  @AfterEach
  void stopReceiving() {
    receiver.stop(0);
  }

  @Test
  void itsDataFolderOpensWhole() throws IOException {
    Path data = Files.createDirectory(folder.resolve("wispsleep-data"));
    try (FileSystem zip = FileSystems.newFileSystem(FILES.resolve("simulated-data-folder.zip"));
        Stream<Path> files = Files.list(zip.getPath("/"))) {
      for (Path file : files.toList()) {
        Files.copy(file, data.resolve(file.getFileName().toString()));
      }
    }

    assertServesEverything("");
  }

  @Test
  void itsBackupRestoresIntoH2() throws IOException {
    assertServesEverything(restoreInto(""));
  }

  @Test
  void itsBackupRestoresIntoPostgresql() throws IOException {
    assertServesEverything(restoreInto(Postgres.settings(Postgres.server().newDatabase())));
  }

  private String restoreInto(String store) throws IOException {
    Path settings = Files.writeString(folder.resolve("store.yaml"), store);
    assertThat(
            Run.of("restore", "--config", settings, FILES.resolve("simulated-backup.gz")).output())
        .contains("54 rows");
    return store;
  }

  private void assertServesEverything(String store) {
    Clock clock = Clock.offset(Clock.systemUTC(), Duration.between(Instant.now(), SOON_AFTER));
    try (SimulatedReader reader = SimulatedReader.start(0);
        Service service =
            Service.start(
                Settings.parse(SETTINGS.replace("PORT", "" + reader.port()) + store, folder),
                new Site(ADMINISTRATOR, "test", true),
                clock)) {
      Api anyone = new Api(service.address());
      Api api = anyone.with("Authorization", "Bearer " + ADMINISTRATOR);
      assertAlerts(api);
      // The last reads are still in the journal.
      assertThat(api.get("beds/bed1/reads").text()).hasLineCount(1 + 7970);
      assertThat(api.get("users").json().findValuesAsText("id")).containsOnly("former", "u1");
      assertTraining(api, "former", 0.8546);
      assertTraining(api, "u1", 0.8789);
      assertNights(api);
      assertThat(api.get("users/u1/tokens").json().findValuesAsText("name")).containsOnly("family");
      Api family = anyone.with("Authorization", "Bearer " + FAMILY);
      assertThat(family.get("users/u1/nights").json()).hasSize(2);
      assertThat(family.get("users/former/nights").status()).isEqualTo(403);
    }
  }

  private void assertAlerts(Api api) {
    await()
        .atMost(Duration.ofSeconds(30))
        .until(() -> delivered.stream().anyMatch(body -> body.contains("" + OPEN_ALERT)));
    assertThat(delivered.get(0)).contains("alert.opened", "" + OPEN_ALERT);
    JsonNode alerts = api.get("alerts").json();
    assertThat(alerts.findValuesAsText("id")).containsExactly("" + OPEN_ALERT, "" + CLOSED_ALERT);
    assertThat(alerts.get(0).has("closed")).isFalse();
    assertThat(alerts.at("/1/acknowledged").asText()).isEqualTo("2026-02-07T10:01:21.320+01:00");
    assertThat(alerts.at("/1/closed").asText()).isEqualTo("2026-02-07T10:01:29.288+01:00");
  }

  private static void assertTraining(Api api, String user, double accuracy) {
    assertThat(api.get("users/" + user + "/labels").json()).hasSize(6);
    assertThat(api.get("users/" + user + "/model").json().get("accuracy").asDouble())
        .isEqualTo(accuracy);
  }

  private static void assertNights(Api api) {
    JsonNode former = api.get("users/former/nights").json();
    assertThat(former.findValuesAsText("date")).containsExactly("2026-02-01");
    assertThat(former.at("/0/timeInBedSeconds").asInt()).isEqualTo(638);

    assertThat(api.get("users/u1/recordings").json().findValuesAsText("sensor"))
        .containsExactly("epochs");
    JsonNode recorded = api.get("users/u1/nights/2026-02-05").json();
    assertThat(recorded.get("activity")).isNotEmpty();
    assertThat(recorded.at("/summary/sleep/timeInBedSeconds").asInt()).isEqualTo(3600);

    JsonNode night = api.get("users/u1/nights/2026-02-06").json().get("summary");
    assertThat(night.get("bedEntry").asText()).isEqualTo("2026-02-06T23:02:44+01:00");
    assertThat(night.get("timeInBedSeconds").asInt()).isEqualTo(1636);
    assertThat(night.get("movements").asInt()).isEqualTo(3);
    assertThat(night.get("turns").asInt()).isEqualTo(1);
  }
}
