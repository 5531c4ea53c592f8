package org.wispsleep.llrp;

import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.wispsleep.llrp.ReaderStatus.State;
import org.wispsleep.simulator.reader.Fault;
import org.wispsleep.simulator.reader.SimulatedReader;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** A link to a simulated reader, with short waits. */
final class Rig implements AutoCloseable {
  static final Timings QUICK = new Timings(3_000, 200, 1_000, 20, 100, 1_800, 60_000);
  static final long START = 1_700_000_000_000L;

  final SimulatedReader reader;
  final ReaderLink link;
  private final List<TagReport> reports = Collections.synchronizedList(new ArrayList<>());

  Rig(SimulatedReader reader, Function<Integer, ReaderSettings> settings, InstantSource clock) {
    this.reader = reader;
    this.link = ReaderLink.start(settings.apply(reader.port()), clock, reports::add, QUICK);
  }

  Rig(Function<Integer, ReaderSettings> settings, Fault... faults) {
    this(SimulatedReader.start(0, Set.of(faults)), settings, InstantSource.system());
  }

  static ReaderSettings defaults(int port) {
    return ReaderSettings.of("bedroom", "127.0.0.1", port);
  }

  /** Settings that trust the reader's clock. */
  static Function<Integer, ReaderSettings> trusting(String mode, Double dbm, Integer... antennas) {
    return port ->
        new ReaderSettings("bedroom", "127.0.0.1", port, List.of(antennas), dbm, mode, true, null);
  }

  static Function<Integer, ReaderSettings> trusting() {
    return trusting("miller4", null);
  }

  /** Reads of three tags on antennas 1 and 2, 10 ms apart, with every field set. */
  static List<Read> reads(long start, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Read(
                    start + 10L * i,
                    Epc.wisp41(101 + i % 3, 500, 510, 400 + i % 200, i),
                    1 + i / 4 % 2,
                    -4850 - i % 999,
                    Read.phaseOfSteps(i * 37 % 4096),
                    902_750 + 500 * (i / 3 % 50)))
        .toList();
  }

  /** The reports that a link should make of reads. */
  static List<TagReport> reportsOf(List<Read> reads) {
    return reads.stream()
        .map(
            r ->
                new TagReport(
                    r.time(),
                    96,
                    r.epc().high(),
                    r.epc().low(),
                    r.antenna(),
                    r.rssi(),
                    Read.stepsOfPhase(r.phase()),
                    r.frequency()))
        .toList();
  }

  static ReaderStatus await(ReaderLink link, Predicate<ReaderStatus> condition) {
    return Awaitility.await()
        .pollInterval(Duration.ofMillis(5))
        .atMost(Duration.ofSeconds(20))
        .until(link::status, condition);
  }

  ReaderStatus await(Predicate<ReaderStatus> condition) {
    return await(link, condition);
  }

  ReaderStatus connected() {
    return await(status -> status.state() == State.CONNECTED);
  }

  ReaderStatus reconnected() {
    return await(status -> status.reconnects() > 0 && status.state() == State.CONNECTED);
  }

  String error() {
    return await(status -> status.lastError() != null).lastError();
  }

  List<String> warnings() {
    return await(status -> !status.warnings().isEmpty()).warnings();
  }

  /** Sends reads, and returns the reports that came of them. */
  List<TagReport> pass(List<Read> reads) {
    int before = reports.size();
    long sent = reader.send(reads.iterator());
    await(status -> status.reports() >= before + sent);
    return List.copyOf(reports).subList(before, before + (int) sent);
  }

  List<TagReport> reports() {
    return List.copyOf(reports);
  }

  @Override
  public void close() {
    link.close();
    reader.close();
  }
}
