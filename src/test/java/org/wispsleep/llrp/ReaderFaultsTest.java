package org.wispsleep.llrp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.wispsleep.llrp.ReaderStatus.State;
import org.wispsleep.simulator.reader.Fault;
import org.wispsleep.simulator.reader.SimulatedReader;
import org.wispsleep.wisp.Read;

class ReaderFaultsTest {
  private static final List<Read> READS = Rig.reads(Rig.START, 40);

  /** Sends a read made now, and checks that it is dated now. */
  private static void assertOnTime(Rig rig, long hostShift) {
    long now = System.currentTimeMillis();
    assertThat(rig.pass(Rig.reads(now, 1)).get(0).time())
        .isCloseTo(now + hostShift, within(1_500L));
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "OTHER_HOP_TABLE",
        "LONG_POWER_TABLE",
        "TAGS_SEEN_ONCE",
        "EMPTY_REPORTS",
        "MIXED_EPCS",
        "OMITTED_FIELDS",
        "LEFTOVER_SPEC",
        "SPLIT_FRAMES",
        "NO_FM0"
      })
  void quirksChangeNothing(Fault fault) {
    try (var rig = new Rig(Rig.trusting(), fault)) {
      assertThat(rig.pass(READS)).isEqualTo(Rig.reportsOf(READS));
      ReaderStatus status = rig.connected();
      assertThat(status.lastError()).isNull();
      assertThat(status.warnings()).isEmpty();
      assertThat(status.info().powerDbm()).isEqualTo(30);
    }
  }

  @Test
  void aBusyReaderIsExplainedOnceAndRetried() {
    PrintStream stderr = System.err;
    var log = new ByteArrayOutputStream();
    System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
    try (var rig = new Rig(Rig.trusting(), Fault.BUSY)) {
      assertThat(rig.connected().lastError())
          .contains("a client connection already exists", "close the other program");
    } finally {
      System.setErr(stderr);
    }
    assertThat(log.toString(StandardCharsets.UTF_8)).containsOnlyOnce("already exists");
  }

  @Test
  void aSecondClientWaitsForTheFirst() {
    try (var rig = new Rig(Rig.trusting())) {
      rig.connected();
      try (var second =
          ReaderLink.start(
              Rig.defaults(rig.reader.port()), InstantSource.system(), tag -> {}, Rig.QUICK)) {
        assertThat(rig.warnings())
            .singleElement()
            .asString()
            .contains("another program tried to connect");
        rig.link.close();

        assertThat(Rig.await(second, s -> s.state() == State.CONNECTED).lastError())
            .contains("already exists");
      }
    }
  }

  @Test
  void aReaderThatIsSwitchedOffIsExplained() {
    try (var rig = new Rig(Rig.trusting())) {
      rig.connected();
      rig.reader.close();

      assertThat(rig.await(s -> String.valueOf(s.lastError()).contains("refused")).state())
          .isEqualTo(State.RETRYING);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SILENCE, has been silent",
    "OVERSIZED_FRAME, above the limit of 1 MiB",
    "GARBAGE, not an LLRP frame"
  })
  void aBrokenConnectionIsReplaced(Fault fault, String text) {
    try (var rig = new Rig(Rig.trusting())) {
      rig.connected();
      rig.reader.inject(fault);

      assertThat(rig.reconnected().lastError()).contains(text);
      assertThat(rig.pass(READS)).isEqualTo(Rig.reportsOf(READS));
    }
  }

  @Test
  void anIdleReaderStaysConnectedWithOrWithoutKeepalives() throws InterruptedException {
    try (var with = new Rig(Rig.trusting());
        var without = new Rig(Rig.trusting(), Fault.NO_KEEPALIVES)) {
      with.connected();
      without.connected();
      Thread.sleep(Rig.QUICK.dead() * 3L / 2);

      assertThat(with.link.status().lastError()).isNull();
      assertThat(with.reader.requests()).as("KEEPALIVE_ACK").anyMatch(frame -> frame[1] == 72);
      assertThat(without.link.status().lastError()).isNull();
      assertThat(without.link.status().info().notes())
          .singleElement()
          .asString()
          .contains("keepalives");
    }
  }

  @Test
  void aRebootedReaderIsSetUpAgainAndItsNewUptimeMapped() {
    try (var rig = new Rig(Rig::defaults, Fault.UPTIME_CLOCK)) {
      rig.connected();
      rig.reader.inject(Fault.CLOCK_STEP);
      assertOnTime(rig, 0);
      rig.reader.inject(Fault.REBOOT);

      assertThat(rig.reconnected().lastError()).contains("may be restarting");
      assertOnTime(rig, 0);
    }
  }

  @ParameterizedTest
  @CsvSource({"UPTIME_CLOCK, counts uptime", "CLOCK_IN_2000, days behind"})
  void aWrongClockIsMappedAndNoted(Fault fault, String note) {
    try (var rig = new Rig(Rig::defaults, fault)) {
      rig.connected();
      assertOnTime(rig, 0);

      assertThat(rig.link.status().info().notes()).singleElement().asString().contains(note);
      assertThat(rig.link.status().warnings()).isEmpty();
    }
  }

  @Test
  void aFastClockIsBroughtBackOnceItIsTwoSecondsOut() {
    var hostShift = new AtomicLong();
    InstantSource host = () -> Instant.now().plusMillis(hostShift.get());
    try (var rig =
        new Rig(SimulatedReader.start(0, Set.of(Fault.CLOCK_DRIFT)), Rig::defaults, host)) {
      rig.connected();
      hostShift.set(1_000_000);
      long later = host.millis();

      assertThat(rig.pass(Rig.reads(later, 1)).get(0).time()).isCloseTo(later, within(1_500L));
      assertThat(rig.link.status().clockOffsetMillis()).isCloseTo(-10_000, within(1_500L));
    }
  }

  @Test
  void stepsOfEitherClockAreFollowed() {
    var hostShift = new AtomicLong();
    try (var rig =
        new Rig(
            SimulatedReader.start(0),
            Rig::defaults,
            () -> Instant.now().plusMillis(hostShift.get()))) {
      rig.connected();
      assertOnTime(rig, 0);
      assertThat(rig.link.status().clockOffsetMillis()).isZero();
      rig.reader.inject(Fault.CLOCK_STEP);
      assertOnTime(rig, 0);
      hostShift.set(86_400_000);
      assertOnTime(rig, 86_400_000);
    }
  }

  @Test
  void delayedReportsKeepTheirTimes() {
    try (var rig = new Rig(Rig::defaults)) {
      rig.connected();
      rig.reader.inject(Fault.DELAYED_REPORTS);
      List<Read> reads = Rig.reads(System.currentTimeMillis(), 20);

      assertThat(rig.pass(reads)).isEqualTo(Rig.reportsOf(reads));
    }
  }

  @Test
  void aFixedFrequencyRegionWorks() {
    try (var rig = new Rig(Rig.trusting(), Fault.FIXED_FREQUENCY)) {
      assertThat(rig.pass(READS)).hasSize(40).allMatch(tag -> tag.frequency() == 867_500);
    }
  }

  @Test
  void aMissingModeIsExplained() {
    try (var rig = new Rig(Rig.trusting("fm0", null), Fault.NO_FM0)) {
      assertThat(rig.error()).contains("offers no FM0 mode", "it has Miller-4 and Miller-8");
    }
  }

  @Test
  void anotherMakersReaderRunsInPlainLlrp() {
    try (var rig = new Rig(Rig.trusting(), Fault.NO_EXTENSIONS, Fault.TAGS_SEEN_ONCE)) {
      assertThat(rig.pass(READS))
          .hasSize(40)
          .allMatch(tag -> tag.phase() == TagReport.ABSENT && tag.rssi() % 100 == 0);
      assertThat(rig.connected().info().impinj()).isFalse();
      assertThat(rig.connected().warnings()).isEmpty();
    }
  }

  @Test
  void reportsWithOnlyAnEpcTakeTheHostsTime() {
    try (var rig = new Rig(Rig::defaults, Fault.EPC_ONLY)) {
      rig.connected();
      assertOnTime(rig, 0);
      assertThat(rig.reports().get(0).antenna()).isEqualTo(TagReport.ABSENT);
    }
  }

  @Test
  void aRefusedSettingIsQuotedAndDoneWithout() {
    try (var rig = new Rig(Rig.trusting(), Fault.REFUSED_SETTING)) {
      assertThat(rig.warnings())
          .singleElement()
          .asString()
          .contains("\"RF phase is not supported by this firmware\"");
      assertThat(rig.pass(READS)).hasSize(40).allMatch(tag -> tag.phase() == TagReport.ABSENT);
    }
  }

  @Test
  void anUnpluggedAntennaIsNamedUntilItIsBack() {
    try (var rig = new Rig(Rig.trusting())) {
      rig.connected();
      rig.reader.inject(Fault.ANTENNA_UNPLUGGED);
      assertThat(rig.warnings())
          .containsExactly("antenna 2 is unplugged; check its cable and connectors");
      assertThat(rig.pass(READS)).hasSize(20);

      rig.reader.plug(2, true);

      assertThat(rig.await(s -> s.warnings().isEmpty()).info().antennas()).contains(2);
    }
  }

  @Test
  void anEmptyPortIsAWarningOnlyIfTheSettingsNameIt() {
    for (boolean named : List.of(true, false)) {
      var reader = SimulatedReader.start(0);
      reader.plug(3, false);
      try (var rig =
          new Rig(
              reader,
              named ? Rig.trusting("miller4", null, 1, 3) : Rig.trusting(),
              InstantSource.system())) {
        assertThat(rig.connected().warnings()).hasSize(named ? 1 : 0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"BUFFER_OVERFLOW, buffer overflowed, 20", "MALFORMED_FRAME, damaged tag report, 40"})
  void lostReadsAreAWarningAndTheLinkGoesOn(Fault fault, String text, int left) {
    try (var rig = new Rig(Rig.trusting())) {
      rig.connected();
      rig.reader.inject(fault);

      assertThat(rig.warnings()).singleElement().asString().contains(text);
      assertThat(rig.pass(READS)).hasSize(left);
      assertThat(rig.link.status().lastError()).isNull();
    }
  }
}
