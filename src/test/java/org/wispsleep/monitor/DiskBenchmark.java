package org.wispsleep.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.TestService;
import org.wispsleep.ingest.WriteBuffer;
import org.wispsleep.settings.Settings;
import org.wispsleep.simulator.mattress.Mattress;
import org.wispsleep.store.JournalEntry;
import org.wispsleep.store.Store;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Figure;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Interval;
import org.wispsleep.wisp.Read;

/** A simulated week, written as the service writes it: a synced journal entry every two seconds. */
class DiskBenchmark {
  private static final int DAYS = Integer.getInteger("days", 7);
  private static final long DAY = Duration.ofDays(1).toMillis();
  private static final long START = Api.time("2026-03-02T12:00:00Z");

  @TempDir Path folder;

  @Test
  void aWeekAtTheLiveBatchSize() throws IOException {
    Mattress mattress = Load.mattress(1, Simulated.TAGS);
    Settings settings = Settings.parse(TestService.SETTINGS.replace("PORT", "5084"), folder);
    Path file = settings.store().folder().resolve("wispsleep.mv.db");
    AtomicLong now = new AtomicLong(START);
    List<Long> sizes = new ArrayList<>();
    long[] written = new long[2];
    try (Store store = Store.open(settings.store().folder())) {
      Monitor monitor = new Monitor(settings, store, () -> Instant.ofEpochMilli(now.get()));
      Load.train(monitor, "bed1", mattress, START - DAY);
      for (int day = 0; day < DAYS; day++) {
        Iterator<Read> reads =
            new OwnReads(mattress.reads(Load.day(day, START + day * DAY)), Simulated.TAGS);
        List<Read> batch = new ArrayList<>();
        while (reads.hasNext()) {
          Read read = reads.next();
          if (read.time() >= now.get() + WriteBuffer.INTERVAL.toMillis()) {
            flush(store, monitor, batch, now, read.time());
          }
          batch.add(read);
          tally(written, read);
        }
        flush(store, monitor, batch, now, now.get());
        sizes.add(Files.size(file));
        System.out.println(
            "day " + day + ": " + sizes.get(day) + " bytes, " + written[0] + " reads");
      }
      long[] stored = new long[2];
      monitor
          .archive()
          .export("bed1", new Interval(START, Interval.ALWAYS.end()), null)
          .accept((read, label) -> tally(stored, read));
      assertThat(stored).isEqualTo(written);
    }

    double perRead = (double) sizes.get(DAYS - 1) / written[0];
    Figure.report(
        "Disk, the open file after " + written[0] + " reads",
        "%.2f bytes a read".formatted(perRead),
        "at most 8",
        perRead <= 8);
    double early = sizes.get(DAYS / 2 - 1) / 1e6 / (DAYS / 2);
    double late = (sizes.get(DAYS - 1) - sizes.get(DAYS - 1 - DAYS / 2)) / 1e6 / (DAYS / 2);
    Figure.report(
        "Growth, first and last days",
        "%.1f and %.1f MB a day".formatted(early, late),
        "no faster",
        late <= early);
  }

  private static void flush(
      Store store, Monitor monitor, List<Read> batch, AtomicLong now, long time) {
    if (!batch.isEmpty()) {
      store.reads().journal(List.of(new JournalEntry("bed1", batch)));
      batch.clear();
    }
    long upkeep = Upkeep.INTERVAL.toMillis();
    if (now.getAndSet(time - time % WriteBuffer.INTERVAL.toMillis()) / upkeep != time / upkeep) {
      monitor.catchUp();
    }
  }

  /** A count, and a hash of every field in order. */
  private static void tally(long[] tally, Read read) {
    tally[0]++;
    tally[1] = 1_000_003 * tally[1] + read.hashCode();
  }
}
