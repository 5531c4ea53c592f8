package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupSocketTest {
  private static final int PIECES = 32;
  private static final byte[] PIECE = new byte[1 << 16];
  private static final Duration STALL = Duration.ofSeconds(1);

  @TempDir Path folder;
  private final CompletableFuture<Boolean> whole = new CompletableFuture<>();

  @Test
  void aReceiverThatStallsIsDropped() throws IOException {
    try (BackupSocket socket = new BackupSocket(folder, this::backup, STALL)) {
      BackupSocket.fetch(folder, disk(bytes -> whole.join()));
    }

    assertThat(whole.join()).isFalse();
  }

  @Test
  void aSlowReceiverIsNot() throws IOException {
    long start = System.nanoTime();
    try (BackupSocket socket = new BackupSocket(folder, this::backup, STALL)) {
      BackupSocket.fetch(folder, disk(bytes -> LockSupport.parkNanos(700L * bytes)));
    }

    assertThat(whole.join()).isTrue();
    assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(STALL);
  }

  private void backup(OutputStream out) {
    try {
      for (int piece = 0; piece < PIECES; piece++) {
        out.write(PIECE);
      }
      whole.complete(true);
    } catch (IOException e) {
      whole.complete(false);
    }
  }

  private static OutputStream disk(IntConsumer taking) {
    return new OutputStream() {
      @Override
      public void write(int value) {
        taking.accept(1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) {
        taking.accept(length);
      }
    };
  }
}
