package org.wispsleep.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.error.Causes;
import org.wispsleep.jobs.WriteBehindQueue;
import org.wispsleep.settings.WebhookSettings;
import org.wispsleep.store.StoredAlerts;
import org.wispsleep.store.Tokens;

/**
 * Delivers alerts to one URL, in order and at least once, signed as the Standard Webhooks
 * specification says. Messages wait in memory, and in the store so that they outlive a restart.
 */
final class Webhook {
  static final Duration INTERVAL = Duration.ofMillis(100);

  private static final Logger LOG = LoggerFactory.getLogger(Webhook.class);
  private static final Duration TIMEOUT = Duration.ofSeconds(5);
  private static final long LONGEST_PAUSE = Duration.ofSeconds(30).toNanos();
  private static final long GIVE_UP = Duration.ofDays(1).toMillis();
  private static final int CAPACITY = 10_000;

  /** The receiver dislikes this message, which must not hold up the next. */
  private static final Set<Integer> REFUSED = Set.of(400, 413, 422);

  private final WebhookSettings settings;
  private final StoredAlerts stored;
  private final WriteBehindQueue writes;
  private final InstantSource clock;
  private final String target;
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT).build();
  private final Deque<StoredAlerts.Message> queue = new ArrayDeque<>();
  private long pause;
  private long nextTry = System.nanoTime();
  private volatile @Nullable String failure;

  Webhook(
      WebhookSettings settings, StoredAlerts stored, WriteBehindQueue writes, InstantSource clock) {
    this.settings = settings;
    this.stored = stored;
    this.writes = writes;
    this.clock = clock;
    this.target = Tokens.hash(settings.url().toString());
  }

  /** Takes up a message that an earlier run left, and says whether it was for this webhook. */
  synchronized boolean resume(StoredAlerts.Message message) {
    boolean mine = message.target().equals(target);
    if (mine && !queue.contains(message)) {
      queue.addLast(message);
    }
    return mine;
  }

  /** Tells this webhook's stored messages from those of others. */
  String target() {
    return target;
  }

  synchronized void send(StoredAlerts.Message message) {
    queue.addLast(message);
    if (queue.size() > CAPACITY) {
      finish(queue.getFirst());
    }
  }

  synchronized void drop(Predicate<StoredAlerts.Message> unwanted) {
    queue.removeIf(unwanted);
  }

  /** What is wrong, if the last delivery failed. */
  Optional<String> problem() {
    return Optional.ofNullable(failure);
  }

  /** Delivers what waits, until one fails. */
  void deliver(BooleanSupplier stopping) {
    for (StoredAlerts.Message message = first();
        message != null && !stopping.getAsBoolean();
        message = first()) {
      if (clock.millis() - message.made() > GIVE_UP) {
        LOG.error("The {} took no message for a day, so one is dropped", settings);
      } else if (System.nanoTime() - nextTry < 0 || !attempt(message)) {
        return;
      }
      finish(message);
    }
  }

  private boolean attempt(StoredAlerts.Message message) {
    String problem;
    Future<HttpResponse<Void>> answer =
        client.sendAsync(request(message), HttpResponse.BodyHandlers.discarding());
    try {
      int status = answer.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS).statusCode();
      if (status / 100 == 2 || REFUSED.contains(status)) {
        if (status / 100 != 2) {
          LOG.error("The {} refused a message with status {}, so it is dropped", settings, status);
        }
        failure = null;
        pause = 0;
        return true;
      }
      problem = "it answers with status " + status;
    } catch (ExecutionException | TimeoutException e) {
      // An answer whose body never ends would keep its connection for good.
      answer.cancel(true);
      problem = describe(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
    String text =
        "alerts cannot be delivered to the "
            + settings
            + ": "
            + problem
            + "; they are tried again for a day";
    if (failure == null) {
      LOG.warn(text);
    }
    failure = text;
    pause = Math.min(LONGEST_PAUSE, Math.max(Duration.ofSeconds(1).toNanos(), 2 * pause));
    nextTry = System.nanoTime() + pause;
    return false;
  }

  private static String describe(@Nullable Throwable failure) {
    if (failure instanceof SSLException) {
      return "TLS fails (" + Causes.describe(failure) + ")";
    }
    return failure instanceof ConnectException ? "it takes no connection" : "it does not answer";
  }

  private HttpRequest request(StoredAlerts.Message message) {
    String timestamp = Long.toString(clock.millis() / 1000);
    return HttpRequest.newBuilder(settings.url())
        .timeout(TIMEOUT)
        .header("Content-Type", "application/json")
        .header("webhook-id", message.id())
        .header("webhook-timestamp", timestamp)
        .header(
            "webhook-signature",
            "v1," + sign(message.id() + "." + timestamp + "." + message.body()))
        .POST(HttpRequest.BodyPublishers.ofString(message.body()))
        .build();
  }

  private String sign(String content) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(settings.key(), "HmacSHA256"));
      return Base64.getEncoder().encodeToString(mac.doFinal(content.getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JDK has HMAC-SHA256", e);
    }
  }

  private synchronized StoredAlerts.@Nullable Message first() {
    return queue.peekFirst();
  }

  private synchronized void finish(StoredAlerts.Message message) {
    queue.remove(message);
    writes.add(() -> stored.withdraw(message));
  }
}
