package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.format.reads.ReadsCsv;
import org.wispsleep.simulator.reader.SimulatedReader;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Needs;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** Kills, stops and starves a real process. */
class CrashTest {
  private static final int KILLS = 20;
  private static final int READ_EVERY = 20;
  private static final long IMPORTS_FROM = Api.time("2026-01-01T00:00:00Z");
  private static final int READS_PER_IMPORT = 3_000;

  @TempDir Path folder;

  @Test
  @Timeout(300)
  void killsAtRandomMomentsLoseNothingAcknowledgedAndAtMostFiveSecondsOfReads() throws Exception {
    Random random = new Random(Long.getLong("seed", 1));
    List<Interval> promised = new ArrayList<>();
    Set<Integer> acknowledged = ConcurrentHashMap.newKeySet();
    AtomicInteger imports = new AtomicInteger();
    long start = System.currentTimeMillis();
    try (SimulatedReader reader = SimulatedReader.start(0)) {
      reader.streamAsTimed(numberedReads(start, Integer.MAX_VALUE));
      Path settings = ServiceProcess.settings(folder, reader.port());
      for (int kill = 0; kill < KILLS; kill++) {
        try (ServiceProcess service = new ServiceProcess(settings)) {
          // A third of the kills come during the start: in the first migration, or in recovery.
          if (kill % 3 == 0) {
            Thread.sleep(500 + random.nextInt(1_200));
            continue;
          }
          Api api = service.api();
          long connected = awaitReads(api);
          // Imports flush the live reads too, so the long runs, which test the regular flush, have
          // none.
          boolean quiet = kill % 6 == 1;
          if (!quiet) {
            CompletableFuture.runAsync(
                () -> importUntilKilled(api, imports, acknowledged),
                work -> new Thread(work).start());
          }
          Thread.sleep(quiet ? 5_500 + random.nextInt(1_500) : random.nextInt(1_500));
          promised.add(new Interval(connected, System.currentTimeMillis() - 5_000));
        }
      }
    }
    try (TestService service = new TestService(folder)) {
      List<Long> times = storedTimes(service.api());
      NavigableSet<Long> distinct = new TreeSet<>(times);
      assertThat(distinct).hasSameSizeAs(times);
      List<Long> due =
          promised.stream()
              .flatMap(
                  span ->
                      LongStream.iterate(
                              start, time -> time < span.end(), time -> time + READ_EVERY)
                          .filter(span::contains)
                          .boxed())
              .toList();
      assertThat(due).isNotEmpty().allMatch(distinct::contains);
      assertThat(acknowledged).isNotEmpty();
      int whole = 0;
      for (int number = 0; number < imports.get(); number++) {
        int stored = distinct.subSet(importStart(number), importStart(number + 1)).size();
        assertThat(stored)
            .isIn(
                acknowledged.contains(number)
                    ? List.of(READS_PER_IMPORT)
                    : List.of(0, READS_PER_IMPORT));
        whole += stored / READS_PER_IMPORT;
      }
      assertThat(service.api().get("users/u1/labels").json()).hasSize(whole);
    }
  }

  @Test
  void aNormalStopLosesNothing() throws IOException {
    try (SimulatedReader reader = SimulatedReader.start(0)) {
      Path settings = ServiceProcess.settings(folder, reader.port());
      try (ServiceProcess service = new ServiceProcess(settings)) {
        service.api();
        reader.send(numberedReads(IMPORTS_FROM, 5_000));
        service.stop();
        assertThat(service.output()).doesNotContain("ERROR", "Exception");
      }
    }
    try (TestService service = new TestService(folder)) {
      assertThat(storedTimes(service.api())).hasSize(5_000);
    }
  }

  /**
   * A limit on the size of files fails writes as a full disk does, and can be lifted from outside.
   */
  @Test
  void readsWaitOutAFullDisk() throws Exception {
    Path prlimit = Needs.program("prlimit");
    try (SimulatedReader reader = SimulatedReader.start(0);
        ServiceProcess service =
            new ServiceProcess(ServiceProcess.settings(folder, reader.port()))) {
      Api api = service.api();
      String pid = Long.toString(service.process().pid());
      reader.send(numberedReads(IMPORTS_FROM, 1_000));
      await().until(() -> storedTimes(api).size() == 1_000);

      assertThat(
              new ProcessBuilder(prlimit.toString(), "--pid", pid, "--fsize=1:").start().waitFor())
          .isZero();
      reader.send(numberedReads(importStart(1), 1_000));

      await().until(() -> api.get("/health").status() == 503);
      assertThat(api.get("/health").text())
          .contains("failing", "reads cannot be stored", "1000 reads wait in memory");
      assertThat(api.post("users/u1/labels", "{'posture': 'left', 'seconds': 60}").problem(503))
          .contains("the store");
      assertThat(api.get("beds/bed1/live").status()).isEqualTo(200);

      assertThat(
              new ProcessBuilder(prlimit.toString(), "--pid", pid, "--fsize=unlimited:")
                  .start()
                  .waitFor())
          .isZero();

      await().atMost(Duration.ofSeconds(30)).until(() -> api.get("/health").status() == 200);
      assertThat(storedTimes(api)).hasSize(2_000).doesNotHaveDuplicates();
      assertThat(api.get("users/u1/labels").json()).isEmpty();
      assertThat(service.output())
          .contains("ERROR Reads cannot be stored", "The store works again")
          .doesNotContain("\tat ");
    }
  }

  @Test
  void aSecondProcessOnTheSameFolderIsRefused() throws IOException {
    try (TestService first = new TestService(folder);
        ServiceProcess second =
            new ServiceProcess(ServiceProcess.settings(folder, first.reader().port()))) {
      assertThat(second.process().onExit().join().exitValue()).isEqualTo(1);
      await()
          .untilAsserted(
              () ->
                  assertThat(second.output())
                      .contains("in use by another wispsleep process")
                      .hasLineCount(1));
      assertThat(first.api().post("users/u1/labels", "{'posture': 'left', 'seconds': 60}").status())
          .isEqualTo(201);
    }
  }

  private static long awaitReads(Api api) {
    await()
        .pollInterval(Duration.ofMillis(20))
        .until(() -> api.get("readers").json().at("/0/reports").asLong() > 0);
    return System.currentTimeMillis();
  }

  private static void importUntilKilled(Api api, AtomicInteger imports, Set<Integer> acknowledged) {
    while (true) {
      int number = imports.getAndIncrement();
      StringWriter text = new StringWriter();
      ReadsCsv csv = new ReadsCsv(text, ZoneOffset.UTC, true);
      numberedReads(importStart(number), READS_PER_IMPORT)
          .forEachRemaining(read -> csv.write(read, Posture.LEFT));
      api.post("beds/bed1/reads", text.toString()).json();
      acknowledged.add(number);
    }
  }

  /** Each import straddles two blocks. */
  private static long importStart(int number) {
    return IMPORTS_FROM + 600_000L * number + 270_000;
  }

  private static Iterator<Read> numberedReads(long start, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> Read.of(start + (long) READ_EVERY * i, Epc.wisp41(101, 500, 500, 600, i)))
        .iterator();
  }

  private static List<Long> storedTimes(Api api) {
    return api.get("beds/bed1/reads")
        .text()
        .lines()
        .skip(1)
        .map(row -> Api.time(row.substring(0, row.indexOf(','))))
        .toList();
  }
}
