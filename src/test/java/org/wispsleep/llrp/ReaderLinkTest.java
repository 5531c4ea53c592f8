package org.wispsleep.llrp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wispsleep.llrp.ReaderStatus.State;
import org.wispsleep.simulator.reader.Fault;
import org.wispsleep.simulator.reader.SimulatedReader;
import org.wispsleep.testing.Needs;
import org.wispsleep.wisp.Read;

class ReaderLinkTest {
  @Test
  void deliversEveryReadExactly() {
    try (var rig = new Rig(Rig.trusting())) {
      List<Read> reads = Rig.reads(Rig.START, 20_000);

      assertThat(rig.pass(reads)).isEqualTo(Rig.reportsOf(reads));
      assertThat(rig.connected().warnings()).isEmpty();
    }
  }

  @Test
  void describesTheReader() {
    try (var rig = new Rig(Rig.trusting("fm0", 24.6))) {
      ReaderInfo info = rig.connected().info();

      assertThat(info.maker() + " " + info.model()).isEqualTo("Impinj Speedway R420");
      assertThat(info.antennas()).containsExactly(1, 2, 3, 4);
      assertThat(info.powerDbm()).isEqualTo(24.5);
      assertThat(info.mode()).isEqualTo("0 (FM0, 640 kbit/s)");
      assertThat(info.modes()).contains("1000 (autoset)");
      assertThat(info.impinj()).isTrue();
      assertThat(info.notes()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "r420-fcc/GetReaderCapabilitiesResponse-000.bin, Speedway R420, 5.14.0.240",
    "r420-australia/get_reader_capabilities_response.bin, Speedway R420, 5.2.1.240",
    "r220-fcc/caps.dat, Speedway R220, 4.8.3.240"
  })
  void startsAnInventoryAgainstRealCapabilities(String file, String model, String firmware)
      throws IOException {
    var reader = SimulatedReader.start(0, Set.of(), Files.readAllBytes(Needs.data("llrp/" + file)));
    try (var rig = new Rig(reader, Rig.trusting(), InstantSource.system())) {
      ReaderInfo info = rig.connected().info();

      assertThat(List.of(info.model(), info.firmware(), info.mode()))
          .containsExactly(model, firmware, "2 (Miller-4, 274 kbit/s)");
      assertThat(info.powerDbm()).isEqualTo(30);
      assertThat(rig.pass(Rig.reads(Rig.START, 9)))
          .hasSize(9)
          .allSatisfy(tag -> assertThat(tag.frequency()).isBetween(902_000, 928_000));
    }
  }

  @Test
  void usesOnlyTheChosenAntennas() {
    try (var rig = new Rig(Rig.trusting("miller4", null, 2))) {
      assertThat(rig.pass(Rig.reads(Rig.START, 16))).hasSize(8).allMatch(tag -> tag.antenna() == 2);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "7, 30, 1, no mode 7",
    "miller4, 5, 1, set powerDbm between 10.0 and 30.0",
    "2, 30, 5, no antenna 5"
  })
  void explainsSettingsThatTheReaderCannotMeet(String mode, double dbm, int antenna, String text) {
    try (var rig = new Rig(Rig.trusting(mode, dbm, antenna))) {
      assertThat(rig.error()).startsWith("reader \"bedroom\" at 127.0.0.1:").contains(text);
    }
  }

  @Test
  void closeDeliversHeldReportsThenStopsDeletesAndDisconnects() {
    try (var rig = new Rig(Rig.trusting())) {
      rig.connected();
      rig.reader.inject(Fault.DELAYED_REPORTS);
      rig.reader.send(Rig.reads(Rig.START, 500).iterator());

      rig.link.close();

      assertThat(rig.reports()).hasSize(500);
      assertThat(rig.link.status().state()).isEqualTo(State.CLOSED);
      assertThat(
              rig.reader.requests().stream()
                  .map(frame -> (int) frame[1])
                  .filter(type -> type != 72))
          .endsWith(23, 21, 14);
    }
  }

  @Test
  void closeNeitherWaitsForAStuckSinkNorInterruptsIt() throws InterruptedException {
    var entered = new CountDownLatch(1);
    var release = new CountDownLatch(1);
    var undisturbed = new CountDownLatch(1);
    Consumer<TagReport> stuck =
        tag -> {
          entered.countDown();
          try {
            release.await();
            undisturbed.countDown();
          } catch (InterruptedException e) {
            throw new IllegalStateException(e);
          }
        };
    try (var reader = SimulatedReader.start(0);
        var other = new Rig(Rig.trusting())) {
      var link =
          ReaderLink.start(
              Rig.defaults(reader.port()),
              InstantSource.system(),
              stuck,
              new Timings(3_000, 200, 1_000, 20, 100, 50, 1_000));
      reader.send(Rig.reads(Rig.START, 3).iterator());
      entered.await();
      assertThat(other.pass(Rig.reads(Rig.START, 3))).as("another reader's reports").hasSize(3);

      link.close();
      release.countDown();

      assertThat(undisturbed.await(10, TimeUnit.SECONDS)).isTrue();
      assertThat(link.status().state()).isEqualTo(State.CLOSED);
    }
  }

  @Test
  void survivesASinkThatThrows() {
    Consumer<TagReport> broken =
        tag -> {
          Thread.currentThread().interrupt();
          throw new IllegalStateException("broken");
        };
    try (var reader = SimulatedReader.start(0);
        var link = ReaderLink.start(Rig.defaults(reader.port()), InstantSource.system(), broken)) {
      reader.send(Rig.reads(Rig.START, 1_000).iterator());

      ReaderStatus status = Rig.await(link, s -> s.reports() == 1_000);

      assertThat(status.lastError()).isNull();
      assertThat(status.warnings()).singleElement().asString().contains("broken");
    }
  }
}
