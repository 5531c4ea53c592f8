package org.wispsleep.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertTimeout;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.alert.Alert;
import org.wispsleep.alert.Trigger;
import org.wispsleep.format.json.Json;
import org.wispsleep.jobs.PeriodicTask;
import org.wispsleep.jobs.WriteBehindQueue;
import org.wispsleep.settings.WebhookSettings;
import org.wispsleep.store.Store;
import org.wispsleep.store.StoredAlerts;

class WebhooksTest {
  private static final Timings QUICK =
      new Timings(
          Duration.ofSeconds(30),
          Duration.ofMillis(300),
          Duration.ofMillis(10),
          Duration.ofMillis(50));

  private static Store store;

  private final AtomicLong ahead = new AtomicLong();
  private final InstantSource clock = () -> Instant.now().plusMillis(ahead.get());
  private final WriteBehindQueue writes = new WriteBehindQueue(store::together);
  private List<PeriodicTask> tasks = List.of();
  private Receiver receiver;
  private Webhooks webhooks;

  @BeforeAll
  static void openStore(@TempDir Path folder) {
    store = Store.open(folder);
  }

  @AfterAll
  static void closeStore() {
    store.close();
  }

  @BeforeEach
  void prepare() throws IOException {
    receiver = new Receiver();
    configure(QUICK, hook("whsec_c2VzYW1l"));
  }

  @AfterEach
  void cleanUp() {
    receiver.close();
    stop();
    store.alerts().outbox().forEach(store.alerts()::withdraw);
  }

  @Test
  void aReceiverThatTakesSixSecondsGetsEachMessageOnceThoughTheServiceStopsMeanwhile() {
    configure(Timings.USUAL, hook("s"));
    receiver.answer(
        (request, exchange) -> {
          Thread.sleep(request.name().equals("1 opened") ? 6_000 : 0);
          return 200;
        });
    send(1, "opened");
    send(1, "closed");
    start();
    await().until(() -> receiver.requests.size() == 1);

    stop();
    assertThat(receiver.names()).containsExactly("1 opened");
    configure(Timings.USUAL, hook("s"));
    start();

    expect("1 opened", "1 closed");
    assertThat(webhooks.problems()).isEmpty();
  }

  @Test
  void aStopDoesNotWaitOutReceiversThatHangAndKeepsTheirMessages() {
    configure(QUICK, hook("s"), new WebhookSettings(receiver.url("/other"), "s"));
    receiver.answer((request, exchange) -> hang());
    send(1, "opened");
    start();
    await().until(() -> receiver.requests.size() == 2);

    assertTimeout(Duration.ofSeconds(15), this::stop);

    assertThat(store.alerts().outbox()).hasSize(2);
  }

  @Test
  void aSuccessWithAnEndlessBodyCountsAndItsConnectionIsClosed() {
    CountDownLatch closed = new CountDownLatch(2);
    receiver.answer(
        (request, exchange) -> {
          exchange.sendResponseHeaders(200, 0);
          try {
            while (true) {
              exchange.getResponseBody().write('x');
              exchange.getResponseBody().flush();
              Thread.sleep(20);
            }
          } finally {
            closed.countDown();
          }
        });
    send(1, "opened");
    send(1, "closed");
    start();

    expect("1 opened", "1 closed");
    await().until(() -> closed.getCount() == 0);
    assertThat(webhooks.problems()).isEmpty();
  }

  @Test
  void aRedirectIsNotFollowedAndItsMessageWaits() throws IOException {
    try (Receiver elsewhere = new Receiver()) {
      receiver.answer(
          (request, exchange) -> {
            exchange.getResponseHeaders().add("Location", elsewhere.url("/private").toString());
            return 308;
          });
      send(1, "opened");
      start();

      expectProblem("308", "redirect", "settings");
      assertThat(problems()).doesNotContain("private");
      receiver.answer(204);
      await().until(() -> webhooks.problems().isEmpty());
      assertThat(elsewhere.requests).isEmpty();
    }
  }

  @Test
  void aUrlListedTwiceGetsEachMessageOnceSignedWithBothSecrets() throws Exception {
    configure(QUICK, hook("whsec_b2xk"), hook("whsec_bmV3"), hook("whsec_bmV3"));
    send(1, "opened");
    start();

    expect("1 opened");
    expectSignatures("old".getBytes(UTF_8), "new".getBytes(UTF_8));
  }

  /** The keys are what Python's {@code b64decode(secret + "==")} gives. */
  @ParameterizedTest
  @CsvSource({
    "c2VzYW1l, 736573616d65",
    "c2VzYW0=, 736573616d",
    "c2VzYW0, 736573616d",
    "c2VzYQ, 73657361",
    "my-secret_key!, 9b2b1e72b7ad91ec",
    "YQ==YWJj, 61",
    "=YWJj=YWJj, 616263616263",
    "s,",
    "-_-,"
  })
  void aPlainSecretSignsAsItIsAndAsTheStandardLibrariesDecodeIt(String secret, String decoded)
      throws Exception {
    configure(QUICK, hook(secret));
    send(1, "opened");
    start();

    expect("1 opened");
    if (decoded == null) {
      expectSignatures(secret.getBytes(UTF_8));
    } else {
      expectSignatures(secret.getBytes(UTF_8), HexFormat.of().parseHex(decoded));
    }
  }

  @Test
  void aMessageThatAlwaysFailsLetsOthersPassAndIsStillTried() {
    receiver.answer((request, exchange) -> request.name().matches("[12] .*") ? 500 : 204);
    send(1, "opened");
    send(2, "opened");
    send(3, "opened");
    send(3, "closed");
    start();

    await().until(() -> receiver.names().contains("3 closed"));
    assertThat(receiver.names()).containsOnlyOnce("3 opened", "3 closed");
    expectProblem("500");
    receiver.answer(204);
    await().until(() -> webhooks.problems().isEmpty());
    stop();
    assertThat(store.alerts().outbox()).isEmpty();
  }

  @Test
  void anOpeningIsNeverSentAfterItsClosing() {
    receiver.answer((request, exchange) -> request.name().equals("1 opened") ? 500 : 204);
    send(1, "opened");
    send(1, "closed");
    start();

    expectProblem("1 alert message", "dropped", "had closed");
    send(2, "opened");
    await().untilAsserted(() -> assertThat(receiver.names()).endsWith("1 closed", "2 opened"));
  }

  @Test
  void aShortFailureKeepsTheOrder() {
    receiver.answer((request, exchange) -> receiver.requests.size() < 4 ? 503 : 204);
    send(1, "opened");
    send(2, "opened");
    start();

    expect("1 opened", "1 opened", "1 opened", "1 opened", "2 opened");
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 413, 422})
  void aRefusedMessageIsReportedForADayWhateverFollows(int status) {
    receiver.answer((request, exchange) -> request.name().equals("1 opened") ? status : 204);
    send(1, "opened");
    send(2, "opened");
    start();

    expect("1 opened", "2 opened");
    expectProblem("1 alert message", "dropped", "status " + status);
    ahead.set(Duration.ofHours(23).toMillis());
    assertThat(webhooks.problems()).hasSize(1);
    ahead.set(Duration.ofHours(25).toMillis());
    assertThat(webhooks.problems()).isEmpty();
  }

  @Test
  void aMessageThatGrowsTooOldIsReported() {
    send(1, "opened");
    ahead.set(Duration.ofHours(25).toMillis());
    send(2, "opened");
    start();

    expect("2 opened");
    expectProblem("1 alert message", "dropped", "for a day");
  }

  @Test
  void aFullQueueIsReported() {
    for (int id = 0; id < 10_002; id++) {
      webhooks.send(messages(id, "u1", "opened"));
    }

    expectProblem("2 alert messages", "dropped", "10000");
  }

  @Test
  void messagesForAUrlThatLeftTheSettingsAreReported() {
    send(1, "opened");
    stop();
    configure(QUICK, new WebhookSettings(receiver.url("/other"), "s"));

    expectProblem("1 alert message", "dropped", "no longer in the settings");
    assertThat(store.alerts().outbox()).isEmpty();
  }

  @Test
  void aReceiverThatIsGoneGetsNothingMore() {
    receiver.answer(410);
    send(1, "opened");
    send(1, "closed");
    start();
    expectProblem("410", "restart");
    send(2, "opened");

    expectProblem("410", "3 alert messages");
    expect("1 opened");
    stop();
    assertThat(store.alerts().outbox()).isEmpty();
  }

  @Test
  void retryAfterIsHeededAndShown() {
    receiver.answer(
        (request, exchange) -> {
          exchange.getResponseHeaders().add("Retry-After", "2");
          return receiver.requests.size() == 1 ? 429 : 204;
        });
    send(1, "opened");
    send(2, "opened");
    start();

    expectProblem("429", "Retry-After", "until 20");
    expect("1 opened", "1 opened", "2 opened");
    assertThat(receiver.requests.get(1).nanos() - receiver.requests.get(0).nanos())
        .isGreaterThanOrEqualTo(Duration.ofSeconds(2).toNanos());
    assertThat(webhooks.problems()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anErasedUsersClosingOutlivesARestartWithoutTheirName(boolean rowsDeletedFirst) {
    send(1, "erna", "opened");
    send(1, "erna", "acknowledged");
    send(2, "u1", "opened");
    writes.flush();
    send(3, "erna", "opened");
    send(1, "erna", "closed");
    if (rowsDeletedFirst) {
      store.erase("erna");
    }

    webhooks.forget("erna");
    writes.flush();

    assertThat(store.alerts().outbox()).hasSize(2).asString().doesNotContain("erna");
    configure(QUICK, hook("s"));
    start();
    expect("2 opened", "1 closed");
    assertThat(receiver.requests.get(1).body()).doesNotContain("user");
    assertThat(webhooks.problems()).isEmpty();
  }

  @Test
  void anErasedUsersClosingGoesOutOnceAsItIs() {
    send(1, "erna", "opened");
    send(1, "erna", "closed");
    webhooks.forget("erna");
    writes.flush();
    webhooks.resume(bed -> true);
    start();

    expect("1 closed");
    assertThat(receiver.requests.get(0).body()).contains("erna");
    stop();
    assertThat(store.alerts().outbox()).isEmpty();
  }

  @Test
  void aClosingThatOnlyTheStoreHoldsOutlivesAnErasureToo() {
    messages(1, "erna", "opened").forEach(store.alerts()::post);
    messages(1, "erna", "closed").forEach(store.alerts()::post);

    webhooks.forget("erna");
    writes.flush();

    assertThat(store.alerts().outbox()).singleElement().asString().doesNotContain("erna");
  }

  private static int hang() throws InterruptedException {
    new CountDownLatch(1).await();
    return 204;
  }

  private WebhookSettings hook(String secret) {
    return new WebhookSettings(receiver.url("/hook"), secret);
  }

  private void configure(Timings timings, WebhookSettings... settings) {
    webhooks = new Webhooks(List.of(settings), store.alerts(), writes, clock, timings);
    webhooks.resume(bed -> true);
  }

  private void start() {
    tasks = webhooks.start();
  }

  private void stop() {
    tasks.forEach(PeriodicTask::close);
    writes.flush();
  }

  private void send(long alert, String change) {
    send(alert, "u1", change);
  }

  private void send(long alert, String user, String change) {
    List<StoredAlerts.Message> messages = messages(alert, user, change);
    writes.add(() -> messages.forEach(store.alerts()::post));
    webhooks.send(messages);
  }

  private List<StoredAlerts.Message> messages(long id, String user, String change) {
    Alert alert = new Alert(id, "bed1", user, Trigger.LEFT_BED, "left the bed", 1, null, null);
    return webhooks.messages(
        alert,
        change,
        ZoneOffset.UTC,
        Json.object().put("id", id).put("user", user).put("change", change));
  }

  private void expect(String... names) {
    await()
        .during(Duration.ofMillis(150))
        .pollInterval(Duration.ofMillis(20))
        .untilAsserted(() -> assertThat(receiver.names()).containsExactly(names));
  }

  private String problems() {
    return String.join("\n", webhooks.problems());
  }

  private void expectProblem(String... words) {
    await().untilAsserted(() -> assertThat(problems()).contains(words));
  }

  private void expectSignatures(byte[]... keys) throws GeneralSecurityException {
    Receiver.Request request = receiver.requests.get(0);
    String signed = request.id() + "." + request.timestamp() + "." + request.body();
    List<String> signatures = new ArrayList<>();
    for (byte[] key : keys) {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(key, "HmacSHA256"));
      signatures.add(
          "v1," + Base64.getEncoder().encodeToString(mac.doFinal(signed.getBytes(UTF_8))));
    }
    assertThat(request.signature()).isEqualTo(String.join(" ", signatures));
  }
}
