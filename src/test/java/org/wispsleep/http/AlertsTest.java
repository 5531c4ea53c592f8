package org.wispsleep.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wispsleep.cli.TestService;
import org.wispsleep.error.UserException;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Scenes;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Posture;

class AlertsTest {
  private static final String RULES = TestService.SETTINGS + "    alerts: [{rule: left-bed}]\n";

  @TempDir Path folder;
  private final Scenes scenes = new Scenes();
  private TestService service;

  @BeforeEach
  void start() {
    service = new TestService(folder, RULES, InstantSource.system());
    Simulated.train(service.api());
  }

  @AfterEach
  void stop() {
    service.close();
  }

  @Test
  void anAlertOpensOnceOutlivesARestartAndClosesByItself() {
    service.replay(scenes.moveTo(Posture.EMPTY));
    await().until(() -> service.api().get("beds").json().at("/0/alerts").size() == 1);
    JsonNode alert = service.api().get("alerts?open=true").json().get(0);
    JsonNode acknowledged =
        service.api().post("alerts/" + alert.get("id") + "/acknowledge", "").json();

    service.restart();
    service.replay(scenes.moveTo(Posture.EMPTY));
    assertThat(service.api().get("beds").json().at("/0/alerts")).containsExactly(acknowledged);
    service.replay(scenes.moveTo(Posture.LEFT));

    await().until(() -> service.api().get("alerts?open=true").json().isEmpty());
    assertThat(alert.get("rule").asText()).isEqualTo("left-bed");
    assertThat(service.api().get("alerts?user=u1").json())
        .singleElement()
        .matches(stored -> stored.has("acknowledged") && stored.has("closed"));
    assertThat(service.api().post("alerts/1/acknowledge", "").problem(404)).contains("no alert");
    service.api().delete("users/u1");
    assertThat(service.api().get("alerts").json()).isEmpty();
  }

  @Test
  void eventsStreamStatesAndAlertsOfTheTokensOwnBed() throws Exception {
    service.restart(RULES + "  - {id: bed2, user: u2, reader: bedroom, tags: [201]}\n");
    Api admin = service.requireToken("secret");
    List<String> own = listen(admin.post("users/u1/tokens", "{}").json().get("token").asText());
    List<String> other = listen(admin.post("users/u2/tokens", "{}").json().get("token").asText());

    service.replay(scenes.moveTo(Posture.EMPTY));

    await()
        .untilAsserted(
            () ->
                assertThat(String.join("\n", own))
                    .containsSubsequence(
                        "event: state",
                        "unknown",
                        "\"left\"",
                        "\"moving\":true",
                        "out-of-bed",
                        "event: alert",
                        "opened"));
    assertThat(String.join("\n", other)).contains("bed2").doesNotContain("bed1");
  }

  @Test
  void aWebhookGetsSignedAlertsInOrderAfterAFailureAndARestart() throws Exception {
    AtomicInteger status = new AtomicInteger(503);
    List<List<String>> received = new CopyOnWriteArrayList<>();
    HttpServer receiver =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    receiver.createContext(
        "/hook",
        exchange -> {
          var headers = exchange.getRequestHeaders();
          String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
          int answer = status.get();
          if (answer == 204) {
            received.add(
                List.of(
                    body,
                    headers.getFirst("webhook-id")
                        + "."
                        + headers.getFirst("webhook-timestamp")
                        + "."
                        + body,
                    headers.getFirst("webhook-signature")));
          }
          exchange.sendResponseHeaders(answer, -1);
          exchange.close();
        });
    receiver.start();
    try {
      service.restart(
          RULES
              + "webhooks: [{url: 'http://127.0.0.1:"
              + receiver.getAddress().getPort()
              + "/hook?key=private', secret: whsec_c2VzYW1l}]\n");
      service.replay(scenes.moveTo(Posture.EMPTY));
      service.replay(scenes.moveTo(Posture.LEFT));
      await()
          .untilAsserted(
              () ->
                  assertThat(service.api().get("/health").text())
                      .contains("webhook", "503")
                      .doesNotContain("private"));
      await().until(() -> service.api().get("alerts").text().contains("closed"));

      service.stop();
      status.set(204);
      service.restart();

      await().until(() -> received.size() == 2);
      service.restart();
      await().during(Duration.ofMillis(400)).until(() -> received.size() == 2);
    } finally {
      receiver.stop(0);
    }
    assertThat(received)
        .extracting(message -> Api.parse(message.get(0)).get("type").asText())
        .containsExactly("alert.opened", "alert.closed");
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec("sesame".getBytes(UTF_8), "HmacSHA256"));
    assertThat(received)
        .allMatch(
            message ->
                message
                    .get(2)
                    .equals(
                        "v1,"
                            + Base64.getEncoder()
                                .encodeToString(mac.doFinal(message.get(1).getBytes(UTF_8)))));
  }

  @Test
  void aWebhookAndABrokerThatHangHoldUpNeitherReadsNorAlerts() throws IOException {
    try (ServerSocket mute = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      service.restart(
          RULES
              + "webhooks: [{url: 'http://127.0.0.1:%1$d/', secret: s}]\nmqtt: {host: 127.0.0.1, port: %1$d}\n"
                  .formatted(mute.getLocalPort()));

      for (int exit = 0; exit < 10; exit++) {
        service.replay(scenes.moveTo(Posture.EMPTY));
        service.replay(scenes.moveTo(Posture.LEFT));
      }

      await().until(() -> service.api().get("alerts").json().findValues("closed").size() == 10);
      await()
          .untilAsserted(
              () -> assertThat(service.api().get("/health").text()).contains("MQTT broker"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{rule: leaves}|sitting-up",
        "{minutes: 3}|rule is missing",
        "{rule: supine, hours: 22-6}|22:00-06:00",
        "{rule: supine, minuts: 3}|minutes"
      })
  void aMistakenRuleStopsTheStart(String rule, String advice) {
    assertThatThrownBy(() -> service.restart(RULES.replace("{rule: left-bed}", rule)))
        .isInstanceOf(UserException.class)
        .hasMessageContaining(advice);
  }

  @Test
  void aNewUserDoesNotInheritTheEarlierOnesAbsence() {
    String rules = RULES.replace("left-bed", "not-back, minutes: 0");
    service.restart(rules);
    service.replay(scenes.moveTo(Posture.EMPTY));
    await().until(() -> service.api().get("alerts?open=true").json().size() == 1);

    service.restart(rules.replace("user: u1", "user: u2"));

    await()
        .during(Duration.ofMillis(600))
        .until(() -> service.api().get("alerts?open=true").json().isEmpty());
  }

  private List<String> listen(String token) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(service.api().address().resolve("/api/v1/events"))
            .header("Authorization", "Bearer " + token)
            .header("Accept-Encoding", "gzip")
            .build();
    HttpResponse<Stream<String>> response =
        HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofLines());
    assertThat(response.headers().firstValue("Content-Type").orElseThrow())
        .startsWith("text/event-stream");
    List<String> lines = new CopyOnWriteArrayList<>();
    CompletableFuture.runAsync(
        () -> response.body().forEach(lines::add), work -> new Thread(work).start());
    return lines;
  }
}
