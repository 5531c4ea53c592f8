package org.wispsleep.monitor;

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

class RecorderTest {
  private static final Duration PATIENT = Duration.ofHours(1);

  private final List<JournalEntry> written = new ArrayList<>();
  private boolean failing;

  @Test
  void whileTheStoreFailsTheQueueStaysBoundedAndCountsWhatItDrops() {
    Recorder recorder = new Recorder(this::journal, 20_000, PATIENT);
    failing = true;

    record(recorder, 100_000, 40);

    assertThat(recorder.failure()).isEqualTo("disk full");
    assertThat(recorder.waiting()).isBetween(1_000L, 20_000L);
    assertThat(recorder.waiting() + recorder.dropped()).isEqualTo(100_000);

    failing = false;
    recorder.flush();

    assertThat(recorder.failure()).isNull();
    assertThat(written.stream().mapToLong(JournalEntry::reads).sum() + recorder.dropped())
        .isEqualTo(100_000);
  }

  @Test
  void aReplayThatOutrunsAWorkingStoreLosesNothing() {
    Recorder recorder = new Recorder(this::journal, 1_000, PATIENT);

    record(recorder, 100_000, 100_000);

    assertThat(recorder.dropped()).isZero();
    assertThat(written.stream().mapToLong(JournalEntry::reads).sum()).isEqualTo(100_000);
  }

  @Test
  void readsOutliveAWriteThatRunsOutOfMemory() {
    Recorder recorder =
        new Recorder(
            entries -> {
              if (failing) {
                throw new OutOfMemoryError("Java heap space");
              }
              written.addAll(entries);
            },
            20_000,
            PATIENT);
    failing = true;
    record(recorder, 40, 40);
    failing = false;
    recorder.flush();

    assertThat(written.stream().mapToLong(JournalEntry::reads).sum()).isEqualTo(40);
  }

  @Test
  @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aStoreThatHangsIsReportedAndHoldsUpNoReader() {
    CompletableFuture<Boolean> disk = new CompletableFuture<>();
    Recorder recorder = new Recorder(entries -> disk.join(), 20_000, Duration.ofMillis(50));
    CompletableFuture<Void> stuck = CompletableFuture.runAsync(() -> record(recorder, 40, 40));
    await().until(() -> recorder.failure() != null);

    record(recorder, 100_000, Integer.MAX_VALUE);
    recorder.flush("bed1");

    assertThat(recorder.failure()).contains("not answered");
    assertThat(recorder.dropped()).isPositive();
    disk.complete(true);
    stuck.join();
    assertThat(recorder.failure()).isNull();
    assertThat(recorder.stored() + recorder.dropped()).isEqualTo(100_040);
  }

  private static void record(Recorder recorder, int reads, int perFlush) {
    for (int i = 1; i <= reads; i++) {
      recorder.sinkFor("bed1").accept(Read.of(50L * i, Epc.wisp41(1, 500, 500, 600, i)));
      if (i % perFlush == 0) {
        recorder.flush();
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
