package org.wispsleep.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.error.UserException;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** No long job holds up recording, other work, or a stop. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LongJobsTest {
  private static final ZoneId ZONE = ZoneId.of("Europe/Berlin");
  private static final String ERASED = "the-erased-sleeper";

  @TempDir Path folder;
  private final CompletableFuture<Boolean> release = new CompletableFuture<>();
  private Path data;
  private Store store;

  @BeforeEach
  void open() {
    data = folder.resolve("data");
    store = Store.open(data);
    store
        .tenancies()
        .assign(List.of(Tenancy.open("b1", ERASED, ZONE), Tenancy.open("b2", "u2", ZONE)));
  }

  @AfterEach
  void close() {
    release.complete(true);
    store.close();
  }

  @Test
  void anErasureThatWaitsForABackupHoldsUpNothingAndIsFinishedAfterAKill() throws Exception {
    CompletableFuture<Void> backup = stalledBackup();
    CompletableFuture<Void> erasure = inBackground(() -> store.erase(ERASED));
    await().until(() -> !store.holds(ERASED));

    journal("b2", 0);
    store.labels().add("u2", new PostureSpan(0, 1, Posture.LEFT));

    assertThat(erasure).isNotDone();
    Path killed = killed();
    try (Store restarted = Store.open(killed)) {
      assertThat(stored(restarted, "b2")).isEqualTo(reads(0));
    }
    assertThat(fileIn(killed)).doesNotContain(ERASED);

    release.complete(true);
    backup.get();
    erasure.get();
    assertThat(fileIn(data)).doesNotContain(ERASED);
  }

  @Test
  void readsAreOnDiskWhileEveryConnectionIsTaken() throws Exception {
    takeEveryConnection();

    journal("b2", 0);
    journal("b2", 1);

    Path killed = killed();
    assertThat(Files.getPosixFilePermissions(data.resolve("wispsleep.reads")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    try (Store restarted = Store.open(killed)) {
      assertThat(stored(restarted, "b2")).isEqualTo(reads(0, 1));
    }
    assertThat(killed).isDirectoryNotContaining("glob:**.reads*");
    release.complete(true);
    assertThat(stored(store, "b2")).isEqualTo(reads(0, 1));
  }

  @Test
  void readsThatWaitedOnDiskAreErasedWithTheirUser() throws Exception {
    takeEveryConnection();
    journal("b1", 0);
    journal("b2", 1);

    try (Store restarted = Store.open(killed())) {
      restarted.erase(ERASED);

      assertThat(folder.resolve("killed")).isDirectoryNotContaining("glob:**.reads*");
      assertThat(stored(restarted, "b1")).isEmpty();
      assertThat(stored(restarted, "b2")).isEqualTo(reads(1));
    }
  }

  @Test
  void aStopDoesNotWaitForAJobAndKeepsNoneOfItsWork() throws Exception {
    CompletableFuture<Void> job = importing("b1");
    CompletableFuture<Void> waiting = inBackground(() -> store.reads().pack("b1", 1));

    store.close();

    assertThatThrownBy(waiting::get).hasMessageContaining("stopping");
    try (Store restarted = Store.open(data)) {
      release.complete(true);
      assertThatThrownBy(job::get).hasCauseInstanceOf(UserException.class);
      assertThat(stored(restarted, "b1")).isEmpty();
    }
  }

  @Test
  void routineWorkPassesOverABusyBed() throws Exception {
    CompletableFuture<Void> job = importing("b1");

    assertThat(store.unlessBusy(() -> store.reads().pack("b1", 1))).isFalse();
    assertThat(store.unlessBusy(() -> store.reads().pack("b2", 1))).isTrue();

    release.complete(true);
    job.get();
    assertThat(stored(store, "b1")).isEqualTo(reads(0));
  }

  @Test
  void waitsForAJobEndAndARewriteThatWasPutOffIsDoneByTidying() throws Exception {
    store.close();
    try (Database database = new Database(H2Engine.open(data), Duration.ofMillis(1))) {
      CompletableFuture<Void> job = holding(database);

      assertThatThrownBy(() -> database.writeAlone("held", handle -> true))
          .hasMessageContainingAll("a long job", "try again");
      database.eraseRows("user", handle -> handle.execute("DELETE FROM tenancy"));
      assertThatThrownBy(database::eraseTraces).hasMessageContaining("the rows are erased");

      release.complete(true);
      job.get();
      assertThat(data.resolve("wispsleep.scrub")).exists();
      database.tidy();
      assertThat(fileIn(data)).doesNotContain(ERASED);
      assertThat(data.resolve("wispsleep.scrub")).doesNotExist();
    }
  }

  @Test
  void aRecoveryDoesNotWaitForAJob() throws Exception {
    store.close();
    try (Database database = new Database(H2Engine.open(data))) {
      CompletableFuture<Void> job = holding(database);
      assertThatThrownBy(() -> database.change(handle -> handle.execute("SHUTDOWN IMMEDIATELY")))
          .isInstanceOf(UserException.class);

      assertThat(await().ignoreExceptions().until(() -> tenancies(database), any -> true))
          .isEqualTo(2);

      release.complete(true);
      assertThatThrownBy(job::get).hasCauseInstanceOf(UserException.class);
      assertThat(tenancies(database)).isEqualTo(2);
    }
  }

  private static int tenancies(Database database) {
    return database.read(
        handle -> handle.select("SELECT COUNT(*) FROM tenancy").mapTo(Integer.class).one());
  }

  private CompletableFuture<Void> holding(Database database) throws InterruptedException {
    CountDownLatch begun = new CountDownLatch(1);
    CompletableFuture<Void> job =
        inBackground(
            () ->
                database.writeAlone(
                    "held",
                    handle -> {
                      stall(begun);
                      return handle.execute("DELETE FROM label");
                    }));
    begun.await();
    return job;
  }

  private CompletableFuture<Void> importing(String bed) throws InterruptedException {
    CountDownLatch begun = new CountDownLatch(1);
    CompletableFuture<Void> job =
        inBackground(() -> store.reads().add(bed, reads(0).iterator(), () -> stall(begun)));
    begun.await();
    return job;
  }

  private void takeEveryConnection() throws InterruptedException {
    CountDownLatch begun = new CountDownLatch(10);
    for (int i = 0; i < 10; i++) {
      inBackground(() -> store.together(() -> stall(begun)));
    }
    begun.await();
  }

  private CompletableFuture<Void> stalledBackup() throws InterruptedException {
    CountDownLatch begun = new CountDownLatch(1);
    OutputStream slowDisk =
        new OutputStream() {
          @Override
          public void write(int value) {
            stall(begun);
          }
        };
    CompletableFuture<Void> backup = inBackground(() -> store.backup(slowDisk));
    begun.await();
    return backup;
  }

  private void stall(CountDownLatch begun) {
    begun.countDown();
    release.join();
  }

  /** A copy of the data folder, as kill -9 would leave it. */
  private Path killed() throws IOException {
    Path copy = Files.createDirectory(folder.resolve("killed"));
    try (Stream<Path> files = Files.list(data)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(file.getFileName()));
      }
    }
    return copy;
  }

  private static String fileIn(Path data) throws IOException {
    return Files.readString(data.resolve("wispsleep.mv.db"), StandardCharsets.ISO_8859_1);
  }

  private void journal(String bed, int second) throws Exception {
    inBackground(() -> store.reads().journal(List.of(new JournalEntry(bed, reads(second)))))
        .get(10, TimeUnit.SECONDS);
  }

  static List<Read> stored(Store store, String bed) {
    store.reads().pack(bed, Long.MAX_VALUE);
    List<Read> reads = new ArrayList<>();
    store.reads().forEach(bed, Interval.ALWAYS, reads::add);
    return reads;
  }

  static List<Read> reads(int... seconds) {
    return IntStream.of(seconds)
        .mapToObj(second -> Read.of(1_000L * second, Epc.wisp41(101, 500, 510, 600, second)))
        .toList();
  }

  private static CompletableFuture<Void> inBackground(Runnable work) {
    return CompletableFuture.runAsync(work, task -> new Thread(task).start());
  }
}
