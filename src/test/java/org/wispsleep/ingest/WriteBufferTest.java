package org.wispsleep.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.wispsleep.error.UserException;
import org.wispsleep.store.JournalEntry;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

class WriteBufferTest {
  private static final Duration PATIENT = Duration.ofHours(1);

  private final List<JournalEntry> written = new ArrayList<>();
  private boolean failing;

  @Test
  void whileTheStoreFailsTheQueueStaysBoundedAndCountsWhatItDrops() {
    WriteBuffer buffer = new WriteBuffer(this::journal, 20_000, PATIENT);
    failing = true;

    record(buffer, 100_000, 40);

    assertThat(buffer.failure()).isEqualTo("disk full");
    assertThat(buffer.waiting()).isBetween(1_000L, 20_000L);
    assertThat(buffer.waiting() + buffer.dropped()).isEqualTo(100_000);

    failing = false;
    buffer.flush();

    assertThat(buffer.failure()).isNull();
    assertThat(written.stream().mapToLong(JournalEntry::reads).sum() + buffer.dropped())
        .isEqualTo(100_000);
  }

  @Test
  void aReplayThatOutrunsAWorkingStoreLosesNothing() {
    WriteBuffer buffer = new WriteBuffer(this::journal, 1_000, PATIENT);

    record(buffer, 100_000, 100_000);

    assertThat(buffer.dropped()).isZero();
    assertThat(written.stream().mapToLong(JournalEntry::reads).sum()).isEqualTo(100_000);
  }

  @Test
  void readsOutliveAWriteThatRunsOutOfMemory() {
    WriteBuffer buffer =
        new WriteBuffer(
            entries -> {
              if (failing) {
                throw new OutOfMemoryError("Java heap space");
              }
              written.addAll(entries);
            },
            20_000,
            PATIENT);
    failing = true;
    record(buffer, 40, 40);
    failing = false;
    buffer.flush();

    assertThat(written.stream().mapToLong(JournalEntry::reads).sum()).isEqualTo(40);
  }

  @Test
  @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aStoreThatHangsIsReportedAndHoldsUpNoReader() {
    CompletableFuture<Boolean> disk = new CompletableFuture<>();
    WriteBuffer buffer = new WriteBuffer(entries -> disk.join(), 20_000, Duration.ofMillis(50));
    CompletableFuture<Void> stuck = CompletableFuture.runAsync(() -> record(buffer, 40, 40));
    await().until(() -> buffer.failure() != null);

    record(buffer, 100_000, Integer.MAX_VALUE);
    buffer.flush("bed1");

    assertThat(buffer.failure()).contains("not answered");
    assertThat(buffer.dropped()).isPositive();
    disk.complete(true);
    stuck.join();
    assertThat(buffer.failure()).isNull();
    assertThat(buffer.stored() + buffer.dropped()).isEqualTo(100_040);
  }

  private static void record(WriteBuffer buffer, int reads, int perFlush) {
    for (int i = 1; i <= reads; i++) {
      buffer.sinkFor("bed1").accept(Read.of(50L * i, Epc.wisp41(1, 500, 500, 600, i)));
      if (i % perFlush == 0) {
        buffer.flush();
      }
    }
  }

  private void journal(List<JournalEntry> entries) {
    if (failing) {
      throw UserException.unavailable("disk full", null);
    }
    written.addAll(entries);
  }
}
