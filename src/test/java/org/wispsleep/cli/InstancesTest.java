package org.wispsleep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.monitor.Event;
import org.wispsleep.monitor.Events;
import org.wispsleep.simulator.reader.SimulatedReader;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Needs;
import org.wispsleep.testing.Postgres;
import org.wispsleep.testing.Scenes;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Posture;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** Several instances on one PostgreSQL. */
class InstancesTest {
  private static final String BED1 = TestService.SETTINGS + "    alerts: [{rule: left-bed}]\n";
  private static final String BED2 =
      BED1.replace("bedroom", "ward").replace("bed1", "bed2").replace("u1", "u2");

  @TempDir Path folder;
  private final Postgres server = Postgres.server();
  private final String store = Postgres.settings(server.newDatabase());
  private final Scenes scenes = new Scenes();

  @Test
  void anyInstanceAnswersForAnyBedAndOnlyItsOwnerAnnounces() throws Exception {
    List<String> delivered = new CopyOnWriteArrayList<>();
    HttpServer receiver = receiver(delivered);
    String hook =
        "webhooks: [{url: 'http://127.0.0.1:%d/', secret: a-long-enough-secret-for-signing}]\n"
            .formatted(receiver.getAddress().getPort());
    try (TestService owner = start("owner", BED1 + hook);
        TestService other = start("other", BED2 + hook)) {
      Events.Subscription events = other.monitor().events().subscribe(event -> true);
      Simulated.train(other.api());
      awaitText(owner.api(), "beds", "/0/trained", "true");

      owner.replay(scenes.moveTo(Posture.EMPTY));
      awaitText(other.api(), "beds", "/1/alerts/0/rule", "left-bed");
      assertThat(other.api().get("beds/bed1/live").json())
          .isEqualTo(owner.api().get("beds/bed1/live").json());
      await()
          .untilAsserted(
              () -> assertThat(drain(events)).anyMatch(Event.AlertChange.class::isInstance));
      // Asking the owner first stores the reads that it still holds.
      String nights = owner.api().get("users/u1/nights").text();
      assertThat(other.api().get("users/u1/nights").text()).isEqualTo(nights).contains("2026-03");

      other.restart();
      String id = other.api().get("alerts?open=true").json().at("/0/id").asText();
      other.api().post("alerts/" + id + "/acknowledge", "").json();
      await().until(() -> delivered.size() >= 2);
      assertThat(owner.api().get("beds").json().at("/0/alerts/0").has("acknowledged")).isTrue();

      other.api().delete("users/u1");
      awaitText(owner.api(), "beds", "/0/trained", "false");
      assertThat(owner.api().get("beds").json().at("/0/alerts")).isEmpty();
      owner.replay(reads(0, 5).iterator());
      awaitText(other.api(), "beds", "/1/live/reason", "untrained");

      owner.stop();
      awaitText(other.api(), "beds/bed1/live", "/reason", "silent");
      assertThat(other.api().get("/health").json().get("status").asText()).isNotEqualTo("failing");
      assertThat(delivered).containsExactly("alert.opened", "alert.acknowledged", "alert.closed");
    } finally {
      receiver.stop(0);
    }
  }

  /** A frozen process, like a machine that has vanished, never closes its connections. */
  @Test
  void aStandbyTakesOverFromAKilledOwnerAndAFrozenOne() throws Exception {
    try (SimulatedReader first = SimulatedReader.start(0);
        SimulatedReader second = SimulatedReader.start(0);
        ServiceProcess killed = process("killed", BED1, first);
        ServiceProcess frozen = process("frozen", BED2, second)) {
      Simulated.train(killed.api());
      frozen.api();
      String both =
          BED1.replace("PORT", Integer.toString(first.port()))
                  .replace(
                      "beds:",
                      "  - {id: ward, host: 127.0.0.1, port: " + second.port() + "}\nbeds:")
              + "  - {id: bed2, user: u2, zone: Europe/Berlin, reader: ward, tags: [101]}\n";
      try (TestService standby = start("standby", both)) {
        Api api = standby.api();
        first.send(scenes.moveTo(Posture.EMPTY));
        awaitText(api, "alerts?open=true", "/0/rule", "left-bed");
        awaitText(api, "beds/bed1/live", "/presence", "out-of-bed");
        assertThat(api.get("readers").json().findValuesAsText("state"))
            .containsExactly("standby", "standby");
        assertThat(api.get("/health").json().get("status").asText()).isEqualTo("ok");

        long start = System.nanoTime();
        killed.close();
        signal("STOP", frozen);
        awaitText(api, "beds/bed1/live", "/presence", "unknown");
        assertThat(api.get("readers").json().at("/0/state").asText()).isEqualTo("standby");
        awaitText(api, "readers", "/0/state", "connected");
        report("kill -9", start);
        assertThat(api.get("beds").json().at("/0/alerts/0/rule").asText()).isEqualTo("left-bed");
        first.send(scenes.moveTo(Posture.LEFT));
        await().until(() -> api.get("alerts?open=true").json().isEmpty());
        assertThat(api.get("alerts").json()).hasSize(1);

        await().atMost(Duration.ofSeconds(30)).until(() -> standby.monitor().live().drives("bed2"));
        report("a freeze", start);
        signal("CONT", frozen);
        awaitText(frozen.api(), "readers", "/0/state", "standby");
      }
    }
  }

  @Test
  void theOwnerKeepsItsReaderAndItsReadsWhileTheDatabaseIsAway() {
    try (TestService owner = start("owner", BED1);
        TestService standby =
            start("standby", BED1.replace("PORT", Integer.toString(owner.reader().port())))) {
      server.stop();
      try {
        owner.replay(reads(0, 500).iterator());
        await()
            .atMost(Duration.ofSeconds(20))
            .until(() -> owner.api().get("/health").status() == 503);
        assertThat(owner.api().get("/health").text())
            .contains("PostgreSQL")
            .doesNotContain(Postgres.PASSWORD);
      } finally {
        server.start();
      }
      owner.replay(reads(500, 600).iterator());

      // For longer than a standby waits.
      await()
          .during(Duration.ofSeconds(8))
          .atMost(Duration.ofSeconds(20))
          .until(
              () ->
                  owner.monitor().live().drives("bed1")
                      && !standby.monitor().live().drives("bed1"));
      await()
          .until(
              () ->
                  standby
                          .api()
                          .get("beds/bed1/reads?from=2026-03-01T00:00:00Z&to=2026-03-02T00:00:00Z")
                          .text()
                          .lines()
                          .count()
                      == 601);
      assertThat(owner.api().get("readers").json().at("/0/reconnects").asInt()).isZero();

      long start = System.nanoTime();
      owner.stop();
      awaitText(standby.api(), "readers", "/0/state", "connected");
      report("a normal stop", start);
    }
  }

  @Test
  void theCommandsMoveAStoreIntoPostgresAndBack() throws IOException {
    String labels;
    try (TestService embedded = new TestService(folder)) {
      embedded
          .api()
          .post("beds/bed1/reads", Simulated.csv(Simulated.MATTRESS, Simulated.TRAINING, true))
          .json();
      labels = embedded.api().get("users/u1/labels").text();
    }
    Path settings = Files.writeString(folder.resolve("postgres.yaml"), store);
    Path backup = folder.resolve("backup.gz");

    Run.of("backup", "--data", folder.resolve("wispsleep-data"), backup).output();
    Run.of("restore", "--config", settings, backup).output();
    try (TestService moved = start("moved", BED1)) {
      assertThat(moved.api().get("users/u1/labels").text()).isEqualTo(labels);
      Run.of("backup", "--config", settings, backup).output();
    }
    Run.of("restore", "--data", folder.resolve("back/wispsleep-data"), backup).output();

    try (TestService back = new TestService(folder.resolve("back"))) {
      assertThat(back.api().get("users/u1/labels").text()).isEqualTo(labels);
    }
  }

  private TestService start(String name, String settings) {
    return new TestService(folder.resolve(name), settings + store, InstantSource.system());
  }

  private ServiceProcess process(String name, String settings, SimulatedReader reader)
      throws IOException {
    Path file = Files.createDirectory(folder.resolve(name)).resolve("settings.yaml");
    return new ServiceProcess(
        Files.writeString(file, settings.replace("PORT", Integer.toString(reader.port())) + store));
  }

  private static void signal(String name, ServiceProcess service) throws Exception {
    String command = "kill -" + name + " " + service.process().pid();
    assertThat(new ProcessBuilder(Needs.program("sh").toString(), "-c", command).start().waitFor())
        .isZero();
  }

  private static void report(String after, long start) {
    Duration taken = Duration.ofNanos(System.nanoTime() - start);
    System.out.println("Takeover after " + after + ": " + taken.toMillis() + " ms");
    assertThat(taken).isLessThan(Duration.ofSeconds(30));
  }

  private static void awaitText(Api api, String path, String pointer, String expected) {
    await()
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(
            () -> assertThat(api.get(path).json().at(pointer).asText()).isEqualTo(expected));
  }

  private static List<Event> drain(Events.Subscription events) throws InterruptedException {
    List<Event> all = new ArrayList<>();
    for (Event event = events.next(Duration.ZERO);
        event != null;
        event = events.next(Duration.ZERO)) {
      all.add(event);
    }
    return all;
  }

  private static List<Read> reads(int from, int to) {
    long start = Api.time("2026-03-01T12:00:00Z");
    return IntStream.range(from, to)
        .mapToObj(i -> Read.of(start + 50L * i, Epc.wisp41(101, 500, 510, 600, i)))
        .toList();
  }

  private static HttpServer receiver(List<String> types) throws IOException {
    HttpServer receiver =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    receiver.createContext(
        "/",
        exchange -> {
          types.add(
              Api.parse(new String(exchange.getRequestBody().readAllBytes(), UTF_8))
                  .get("type")
                  .asText());
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    receiver.start();
    return receiver;
  }
}
