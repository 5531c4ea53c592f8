package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Simulated;

class SlowBackupTest {
  @TempDir Path folder;
  private final CompletableFuture<Boolean> stalled = new CompletableFuture<>();
  private final CompletableFuture<Boolean> release = new CompletableFuture<>();

  /** Takes the first bytes, so that the backup is well under way when it stalls. */
  private final class SlowDisk extends OutputStream {
    private int written;

    @Override
    public void write(int value) {
      if (++written > 1_000) {
        stalled.complete(true);
        release.join();
      }
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      for (int i = 0; i < length; i++) {
        write(bytes[offset + i]);
      }
    }
  }

  @Test
  void aBedIsWatchedWhileTheErasureOfItsUserWaitsForABackup() {
    String settings = TestService.SETTINGS + "    alerts: [{rule: silent, minutes: 0.01}]\n";
    try (TestService service = new TestService(folder, settings, InstantSource.system())) {
      Api api = service.api();
      Simulated.train(api);
      await().atMost(Duration.ofSeconds(30)).until(() -> !openAlert(api).isEmpty());
      String before = openAlert(api);
      new Thread(() -> service.monitor().backup(new SlowDisk())).start();
      await().until(stalled::isDone);

      CompletableFuture<Api.Reply> erasure =
          CompletableFuture.supplyAsync(
              () -> api.delete("users/u1"), work -> new Thread(work).start());
      try {
        await()
            .atMost(Duration.ofSeconds(20))
            .untilAsserted(() -> assertThat(openAlert(api)).isNotIn("", before));
        assertThat(api.get("beds").json().at("/0/trained").asBoolean()).isFalse();
        assertThat(erasure).isNotDone();
      } finally {
        release.complete(true);
      }
      assertThat(erasure.join().status()).isEqualTo(204);
    }
  }

  private static String openAlert(Api api) {
    return api.get("beds").json().at("/0/alerts/0/id").asText();
  }
}
