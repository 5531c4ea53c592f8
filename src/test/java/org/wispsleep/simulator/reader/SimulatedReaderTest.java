package org.wispsleep.simulator.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.wispsleep.error.UserException;
import org.wispsleep.llrp.ReaderLink;
import org.wispsleep.llrp.ReaderSettings;
import org.wispsleep.llrp.TagReport;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

class SimulatedReaderTest {
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private final List<TagReport> reports = new CopyOnWriteArrayList<>();

  private ReaderLink link(SimulatedReader reader) {
    var settings =
        new ReaderSettings(
            "bedroom", "127.0.0.1", reader.port(), List.of(), null, "miller4", true, null);
    var link = ReaderLink.start(settings, InstantSource.system(), reports::add);
    reader.awaitInventory(PATIENCE);
    return link;
  }

  private static Iterator<Read> reads(long... times) {
    return LongStream.of(times).mapToObj(time -> Read.of(time, new Epc(1, 2))).iterator();
  }

  private static void until(BooleanSupplier condition) {
    Awaitility.await()
        .pollInterval(Duration.ofMillis(10))
        .atMost(PATIENCE)
        .until(condition::getAsBoolean);
  }

  @Test
  void aStreamStartsNowAndKeepsItsSpacing() {
    try (var reader = SimulatedReader.start(0);
        var link = link(reader)) {
      long start = System.currentTimeMillis();
      reader.stream(reads(0, 10_000, 30_000), 100);
      until(() -> link.status().reports() == 3);

      long first = reports.get(0).time();
      assertThat(System.currentTimeMillis() - first).isGreaterThanOrEqualTo(300);
      assertThat(first).isGreaterThanOrEqualTo(start);
      assertThat(reports)
          .extracting(tag -> tag.time() - first)
          .containsExactly(0L, 10_000L, 30_000L);
    }
  }

  @Test
  void timedReadsThatFallDueWithNoInventoryAreLost() throws InterruptedException {
    try (var reader = SimulatedReader.start(0)) {
      var firstIsOver = new CountDownLatch(1);
      reader.streamAsTimed(
          Stream.iterate(0, i -> i + 1)
              .limit(2)
              .peek(
                  i -> {
                    if (i == 1) {
                      firstIsOver.countDown();
                    }
                  })
              .map(i -> Read.of(i * (Long.MAX_VALUE / 2), new Epc(1, 2)))
              .iterator());
      firstIsOver.await();
      try (var link = link(reader)) {
        long due = System.currentTimeMillis() + 100;
        reader.streamAsTimed(reads(due));
        until(() -> link.status().reports() == 1 && reader.sent() == 1);

        assertThat(System.currentTimeMillis()).isGreaterThanOrEqualTo(due);
        assertThat(reports).extracting(TagReport::time).containsExactly(due);
      }
    }
  }

  @Test
  void anEventThatIsSwitchedOnHappensByItself() {
    try (var reader = SimulatedReader.start(0, Set.of(Fault.ANTENNA_UNPLUGGED));
        var link = link(reader)) {
      until(() -> !link.status().warnings().isEmpty());

      assertThat(link.status().info().antennas()).containsExactly(1, 3, 4);
    }
  }

  @Test
  void aPortInUseAndAnAbsentClientAreExplained() {
    try (var reader = SimulatedReader.start(0)) {
      assertThatThrownBy(() -> SimulatedReader.start(reader.port()))
          .isInstanceOf(UserException.class)
          .hasMessageContaining("choose another port");
      assertThatThrownBy(() -> reader.awaitInventory(Duration.ofMillis(10)))
          .hasMessageContaining("no client started an inventory");
    }
  }

  @Test
  void everyFaultIsInTheManual() throws IOException {
    String manual = Files.readString(Path.of("docs/readers.md"));

    assertThat(Fault.values()).allSatisfy(fault -> assertThat(manual).contains("`" + fault + "`"));
  }
}
