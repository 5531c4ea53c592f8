package org.wispsleep.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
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
  private static final String PASSWORD = "Sesam-oeffne-dich";

  @TempDir Path folder;
  private final List<Process> processes = new ArrayList<>();
  private final Map<String, String> latest = new ConcurrentHashMap<>();
  private final List<String> availabilities = new CopyOnWriteArrayList<>();
  private int port;
  private String settings;

  @BeforeEach
  void choosePort() throws IOException {
    port = freePort();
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

      availabilities.clear();
      service.api().post("users/u1/model", "{}").json();
      service.replay(new Scenes().moveTo(Posture.RIGHT));
      expect(STATE, "right");
      assertThat(availabilities).isEmpty();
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

  @Test
  void aWrongPasswordIsReportedAndTheRightOneLetsIn() throws IOException {
    int guarded = freePort();
    startBroker(guardedListener(guarded));
    String mqtt = "mqtt: {host: 127.0.0.1, port: " + guarded + ", username: ward, password: %s}\n";

    try (TestService service =
        new TestService(
            folder, TestService.SETTINGS + mqtt.formatted("hunter2"), InstantSource.system())) {
      expectProblem(service.api(), "mqtt.username and mqtt.password");
      assertThat(service.api().get("/health").text()).doesNotContain("hunter2");
      assertThat(latest).isEmpty();

      service.restart(TestService.SETTINGS + mqtt.formatted(PASSWORD));
      expect(SERVICE, "online");
    }
  }

  @Test
  void tlsNeedsATrustedCertificateForTheBrokersName() throws Exception {
    int guarded = freePort();
    int misnamed = freePort();
    KeyStore trusted = KeyStore.getInstance("PKCS12");
    trusted.load(null, null);
    startBroker(
        guardedListener(guarded)
            + certificate("right", "IP:127.0.0.1", trusted)
            + guardedListener(misnamed)
            + certificate("misnamed", "DNS:broker.invalid", trusted));
    Path trustStore = folder.resolve("trusted.p12");
    try (OutputStream out = Files.newOutputStream(trustStore)) {
      trusted.store(out, "changeit".toCharArray());
    }
    String[] trust = {
      "-Djavax.net.ssl.trustStore=" + trustStore, "-Djavax.net.ssl.trustStorePassword=changeit"
    };
    String mqtt =
        "mqtt: {host: 127.0.0.1, port: %d, tls: true, username: ward, password: "
            + PASSWORD
            + "}\n";
    Path file = folder.resolve("settings.yaml");

    try (TestService distrustful =
        new TestService(
            folder, TestService.SETTINGS + mqtt.formatted(guarded), InstantSource.system())) {
      expectProblem(distrustful.api(), "certificate");
    }
    Files.writeString(file, "http: {port: 0}\n" + mqtt.formatted(misnamed));
    try (ServiceProcess service = new ServiceProcess(file, trust)) {
      expectProblem(service.api(), "No subject alternative names matching");
    }
    assertThat(latest).isEmpty();
    Files.writeString(file, "http: {port: 0}\n" + mqtt.formatted(guarded));
    try (ServiceProcess service = new ServiceProcess(file, trust)) {
      service.api();
      expect(SERVICE, "online");
    }
  }

  private String guardedListener(int on) throws IOException {
    run("mosquitto_passwd", "-b", "-c", "passwords", "ward", PASSWORD);
    return "listener %d 127.0.0.1\npassword_file %s\n".formatted(on, folder.resolve("passwords"));
  }

  /** Makes a self-signed certificate, and gives the lines with which a listener uses it. */
  private String certificate(String name, String host, KeyStore trusted) throws Exception {
    String request =
        "req -x509 -newkey rsa:2048 -nodes -subj /CN=%1$s -keyout %1$s.key -out %1$s.pem -addext"
            + " subjectAltName=%2$s";
    run("openssl", request.formatted(name, host).split(" "));
    try (InputStream in = Files.newInputStream(folder.resolve(name + ".pem"))) {
      trusted.setCertificateEntry(
          name, CertificateFactory.getInstance("X.509").generateCertificate(in));
    }
    return "certfile %1$s.pem\nkeyfile %1$s.key\n".formatted(folder.resolve(name));
  }

  private void run(String program, String... arguments) throws IOException {
    ProcessBuilder command =
        new ProcessBuilder(Needs.program(program).toString())
            .directory(folder.toFile())
            .redirectErrorStream(true);
    command.command().addAll(List.of(arguments));
    Process process = command.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue()).as(output).isZero();
  }

  private static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  private static void expectProblem(Api api, String text) {
    await()
        .atMost(Duration.ofSeconds(20))
        .untilAsserted(() -> assertThat(api.get("/health").text()).contains("MQTT", text));
  }

  private void receive(String topic, String payload) {
    if (topic.equals(AVAILABILITY)) {
      availabilities.add(payload);
    }
    latest.put(topic, payload);
  }

  private void expect(String topic, String text) {
    await()
        .atMost(Duration.ofSeconds(20))
        .untilAsserted(() -> assertThat(latest.get(topic)).contains(text));
  }

  private void startBroker() throws IOException {
    startBroker("");
  }

  /** The test's own client has an open listener; more lines may add another. */
  private void startBroker(String more) throws IOException {
    // Started as root, Mosquitto would become a user who cannot read the test's folder.
    String lines =
        """
        user %s
        per_listener_settings true
        log_dest none
        listener %d 127.0.0.1
        allow_anonymous true
        """
            .formatted(System.getProperty("user.name"), port);
    Path config = Files.writeString(folder.resolve("mosquitto.conf"), lines + more);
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
                .forEach(line -> receive(line.split(" ", 2)[0], line.split(" ", 2)[1])),
        work -> new Thread(work).start());
  }
}
