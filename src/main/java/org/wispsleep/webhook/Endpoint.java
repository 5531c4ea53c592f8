package org.wispsleep.webhook;

import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.Causes;
import org.wispsleep.store.StoredAlerts;

/** Posts one signed message to a URL, and says what came of it. */
final class Endpoint {
  private static final Duration CONNECT = Duration.ofSeconds(10);
  private static final long POLL_MILLIS = 100;

  /** Only the status counts. A body that lasts longer than this loses its connection. */
  private static final long BODY_MILLIS = 2_000;

  private final URI url;
  private final Signer signer;
  private final InstantSource clock;
  private final Duration patience;
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(CONNECT).build();

  enum Outcome {
    DELIVERED,
    /** The receiver will never take this message. */
    REFUSED,
    /** The receiver wants no more messages. */
    GONE,
    /** The receiver can take no message for now. */
    UNAVAILABLE,
    /** The fault may be the receiver's, or lie in this message. */
    FAILED,
    /** The service stopped before the answer came. */
    ABANDONED
  }

  /**
   * What came of a try.
   *
   * @param reason in words for the health report
   */
  record Answer(Outcome outcome, String reason, Optional<Duration> retryAfter) {
    Answer(Outcome outcome, String reason) {
      this(outcome, reason, Optional.empty());
    }
  }

  Endpoint(URI url, Signer signer, InstantSource clock, Duration patience) {
    this.url = url;
    this.signer = signer;
    this.clock = clock;
    this.patience = patience;
  }

  Answer post(StoredAlerts.Message message, BooleanSupplier abandon) {
    CompletableFuture<HttpResponse.ResponseInfo> head = new CompletableFuture<>();
    CompletableFuture<?> exchange =
        client.sendAsync(
            request(message),
            info -> {
              head.complete(info);
              return HttpResponse.BodySubscribers.discarding();
            });
    CompletableFuture<?> either = CompletableFuture.anyOf(head, exchange);
    long began = System.nanoTime();
    try {
      while (!isDone(either)) {
        if (abandon.getAsBoolean()) {
          return new Answer(Outcome.ABANDONED, "");
        }
        if (System.nanoTime() - began > patience.toNanos()) {
          return new Answer(
              Outcome.FAILED, "it does not answer within " + patience.toSeconds() + " s");
        }
      }
      return answer(head.join());
    } catch (ExecutionException e) {
      return head.isDone() ? answer(head.join()) : failure(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new Answer(Outcome.ABANDONED, "");
    } finally {
      CompletableFuture.delayedExecutor(
              head.isDone() ? BODY_MILLIS : 0, TimeUnit.MILLISECONDS, Runnable::run)
          .execute(() -> exchange.cancel(true));
    }
  }

  private static boolean isDone(CompletableFuture<?> future)
      throws ExecutionException, InterruptedException {
    try {
      future.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException e) {
      return false;
    }
  }

  private Answer answer(HttpResponse.ResponseInfo head) {
    int status = head.statusCode();
    if (status / 100 == 2) {
      return new Answer(Outcome.DELIVERED, "");
    }
    String date = head.headers().firstValue("Date").orElse(null);
    Optional<Duration> wait =
        head.headers()
            .firstValue("Retry-After")
            .flatMap(header -> RetryAfter.parse(header, date, clock.instant()));
    Outcome outcome =
        switch (status) {
          case 400, 413, 422 -> Outcome.REFUSED;
          case 410 -> Outcome.GONE;
          case 429 -> Outcome.UNAVAILABLE;
          default -> wait.isPresent() ? Outcome.UNAVAILABLE : Outcome.FAILED;
        };
    return new Answer(outcome, "it answers with status " + status + advice(status), wait);
  }

  /** A redirect's address is not quoted, since it may hold a secret. */
  private static String advice(int status) {
    if (status / 100 == 3) {
      return " (a redirect, which is not followed; put the final URL in the settings)";
    }
    return status == 400 || status == 401 || status == 403
        ? " (check that both ends have the same secret and the right time)"
        : "";
  }

  private static Answer failure(@Nullable Throwable failure) {
    if (failure instanceof SSLException) {
      return new Answer(Outcome.UNAVAILABLE, "TLS fails (" + Causes.describe(failure) + ")");
    }
    return failure instanceof ConnectException || failure instanceof HttpConnectTimeoutException
        ? new Answer(Outcome.UNAVAILABLE, "it takes no connection")
        : new Answer(Outcome.FAILED, "it does not answer");
  }

  private HttpRequest request(StoredAlerts.Message message) {
    String timestamp = Long.toString(clock.millis() / 1000);
    return HttpRequest.newBuilder(url)
        .header("Content-Type", "application/json")
        .header("webhook-id", message.id())
        .header("webhook-timestamp", timestamp)
        .header("webhook-signature", signer.sign(message.id(), timestamp, message.body()))
        .POST(HttpRequest.BodyPublishers.ofString(message.body()))
        .build();
  }
}
