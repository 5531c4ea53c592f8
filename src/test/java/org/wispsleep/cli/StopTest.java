package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.store.Store;
import org.wispsleep.testing.Hook;

class StopTest {
  @TempDir Path folder;

  @Test
  void aWebhooksAnswerThatAStopWaitsForIsStored() throws IOException {
    String settings = TestService.SETTINGS + "    alerts: [{rule: silent, minutes: 0.01}]\n";
    CompletableFuture<Boolean> arrived = new CompletableFuture<>();
    CompletableFuture<Boolean> answer = new CompletableFuture<>();
    try (Hook hook = new Hook()) {
      hook.onMessage(
          () -> {
            arrived.complete(true);
            answer.join();
          });
      try (TestService service =
          new TestService(folder, settings + hook.settings(), InstantSource.system())) {
        await().atMost(Duration.ofSeconds(30)).until(arrived::isDone);
        CompletableFuture<Boolean> late =
            answer.completeOnTimeout(true, 6_300, TimeUnit.MILLISECONDS);

        service.stop();

        assertThat(late).isDone();
        try (Store store = Store.open(service.data())) {
          assertThat(store.alerts().outbox()).isEmpty();
        }
      }
    }
  }
}
