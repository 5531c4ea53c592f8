package org.wispsleep.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.ServiceProcess;
import org.wispsleep.cli.TestService;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Needs;
import org.wispsleep.testing.Postgres;
import org.wispsleep.testing.Scenes;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Posture;

/** Against Mosquitto, read back with Mosquitto's own client. */
class MqttTest {
  private static final String STATE = "wispsleep/beds/bed1/state";
  private static final String AVAILABILITY = "wispsleep/beds/bed1/availability";
  private static final String SERVICE = "wispsleep/service/wispsleep";

  @TempDir Path folder;
  private final List<Process> processes = new ArrayList<>();
  private final Map<String, String> latest = new ConcurrentHashMap<>();
  private int port;
  private String settings;

  @BeforeEach
  void choosePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    settings =
        TestService.SETTINGS
            + "    alerts: [{rule: left-bed}]\nmqtt: {host: 127.0.0.1, port: "
            + port
            + "}\n";
  }

  @AfterEach
  void stopProcesses() {
    processes.forEach(process -> process.destroyForcibly().onExit().join());
    processes.clear();
    latest.clear();
  }

  @Test
  void bedsAreAnnouncedFollowedAndPublishedAgainToARestartedBroker() throws IOException {
    startBroker();
    AtomicLong ahead = new AtomicLong();
    try (TestService service =
        new TestService(folder, settings, () -> Instant.now().plusMillis(ahead.get()))) {
      Simulated.train(service.api());
      expect(SERVICE, "online");
      service.replay(new Scenes().moveTo(Posture.EMPTY));

      expect(STATE, "out-of-bed");
      expect(AVAILABILITY, "online");
      expect("wispsleep/beds/bed1/alert", "left-bed");
      JsonNode device = Api.parse(latest.get("homeassistant/device/wispsleep-bed1/config"));
      assertThat(device.get("components").fieldNames())
          .toIterable()
          .containsExactly("occupancy", "moving", "posture");
      assertThat(device.get("state_topic").asText()).isEqualTo(STATE);
      assertThat(device.get("availability").findValuesAsText("topic"))
          .containsExactly(SERVICE, AVAILABILITY);

      ahead.set(60_000);
      expect(AVAILABILITY, "offline");

      stopProcesses();
      startBroker();
      expect(STATE, "silent");
      expect(SERVICE, "online");
    }
    expect(SERVICE, "offline");
  }

  @Test
  void theLastWillTellsOfACrash() throws IOException {
    startBroker();
    Path file =
        Files.writeString(
            folder.resolve("settings.yaml"),
            "http: {port: 0}\n" + settings.substring(settings.indexOf("mqtt")));
    try (ServiceProcess service = new ServiceProcess(file)) {
      service.api();
      expect(SERVICE, "online");
    }
    expect(SERVICE, "offline");
  }

  @Test
  void aStandbyPublishesABedOnlyOnceItDrivesIt() throws IOException {
    String store = Postgres.settings(Postgres.server().newDatabase());
    startBroker();
    InstantSource clock = InstantSource.system();
    try (TestService owner =
            new TestService(folder.resolve("a"), TestService.SETTINGS + store, clock);
        TestService standby = new TestService(folder.resolve("b"), settings + store, clock)) {
      expect(SERVICE, "online");
      owner.replay(new Scenes().moveTo(Posture.EMPTY));
      await().until(() -> standby.api().get("beds/bed1/live").text().contains("untrained"));
      await().during(Duration.ofMillis(500)).until(() -> latest.size() == 1);

      owner.stop();

      expect(STATE, "starting");
      expect("homeassistant/device/wispsleep-bed1/config", SERVICE);
    }
  }

  private void expect(String topic, String text) {
    await()
        .atMost(Duration.ofSeconds(20))
        .untilAsserted(() -> assertThat(latest.get(topic)).contains(text));
  }

  private void startBroker() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("mosquitto.conf"),
            "listener " + port + " 127.0.0.1\nallow_anonymous true\nlog_dest none\n");
    processes.add(
        new ProcessBuilder(Needs.program("mosquitto").toString(), "-c", config.toString()).start());
    await()
        .ignoreExceptions()
        .untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
    Process client =
        new ProcessBuilder(
                Needs.program("mosquitto_sub").toString(),
                "-h",
                "127.0.0.1",
                "-p",
                Integer.toString(port),
                "-v",
                "-t",
                "#")
            .start();
    processes.add(client);
    CompletableFuture.runAsync(
        () ->
            client
                .inputReader()
                .lines()
                .forEach(line -> latest.put(line.split(" ", 2)[0], line.split(" ", 2)[1])),
        work -> new Thread(work).start());
  }
}
