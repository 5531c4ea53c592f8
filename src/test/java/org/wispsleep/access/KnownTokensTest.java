package org.wispsleep.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class KnownTokensTest {
  private static final Principal HOLDER = Principal.ofToken(1, "u1");

  private final Map<String, Principal> stored = new ConcurrentHashMap<>(Map.of("hash", HOLDER));
  private final Semaphore answers = new Semaphore(1);
  private final KnownTokens tokens =
      new KnownTokens(
          () -> {
            Map<String, Principal> seen = Map.copyOf(stored);
            answers.acquireUninterruptibly();
            return seen;
          },
          Duration.ofHours(1));

  @BeforeEach
  void start() {
    tokens.start();
  }

  @AfterEach
  void stop() {
    tokens.close();
    answers.release(9);
  }

  @Test
  void aReadingThatBeganBeforeARevocationDoesNotUndoIt() {
    CompletableFuture<Boolean> reading = tokens.catchUp();
    await().until(answers::hasQueuedThreads);
    stored.clear();
    tokens.remove(HOLDER::equals);
    answers.release(2);

    assertThat(reading.join()).isTrue();
    assertThat(tokens.holderOf("hash")).isEmpty();
  }

  @Test
  void aStoreThatHangsHoldsUpNoKnownTokenAndAnUnknownOneNotForLong() {
    CompletableFuture<Boolean> reading = tokens.catchUp();
    await().until(answers::hasQueuedThreads);

    assertThat(tokens.holderOf("hash")).contains(HOLDER);
    assertThat(reading.join()).isFalse();
  }
}
