package org.wispsleep.llrp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wispsleep.llrp.Frames.tlv;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.llrp.ltk.exceptions.InvalidLLRPMessageException;
import org.llrp.ltk.generated.messages.RO_ACCESS_REPORT;
import org.llrp.ltk.generated.parameters.Custom;
import org.llrp.ltk.generated.parameters.EPC_96;
import org.llrp.ltk.generated.parameters.TagReportData;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.wispsleep.monitor.Stations;
import org.wispsleep.testing.Figure;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** The bytes of a tag report to WISP reads, by our decoder and by ltkjava. JMH needs it public. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 7, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class DecodingBenchmark {
  private static final int REPORT = 61;
  private static final List<Integer> FREQUENCIES = List.of(865_700, 866_300, 866_900, 867_500);

  @Param({"1", "100"})
  public int tags;

  private final ReportDecoder decoder = new ReportDecoder();
  private byte[] frame;

  @ParameterizedTest
  @ValueSource(ints = {1, 100})
  void againstLtkjava(int count) throws InvalidLLRPMessageException, RunnerException {
    tags = count;
    writeReport();
    assertThat(ours()).hasSize(count).doesNotContainNull().isEqualTo(ltkjava());

    double ours = micros("ours");
    double theirs = micros("ltkjava");

    Figure.report(
        "Tag reports to WISP reads, %d a report".formatted(count),
        "%.0f times (%.3f us against %.1f us)".formatted(theirs / ours, ours, theirs),
        "at least 100 times ltkjava",
        theirs >= 100 * ours);
  }

  /** Each tag has an antenna, RSSI, channel and time, and Impinj's phase and fine RSSI. */
  @Setup
  public void writeReport() {
    Random random = new Random(1);
    StringBuilder body = new StringBuilder();
    for (int i = 0; i < tags; i++) {
      Epc epc = Epc.wisp41(101 + i % 3, random.nextInt(1024), random.nextInt(1024), 600, i);
      int rssi = random.nextInt(-7000, -4000);
      String standard =
          "8d%s 81%04x 86%02x 87%04x 82%016x"
              .formatted(
                  epc,
                  1 + i % 2,
                  rssi / 100 & 0xFF,
                  1 + i % 4,
                  1_774_000_000_000_000L + 47_000 * i);
      String phase = impinj(Impinj.PHASE, random.nextInt(4096));
      body.append(tlv(240, standard + phase + impinj(Impinj.PEAK_RSSI, rssi)));
    }
    frame = Frames.frame(REPORT, 1, body.toString());
    decoder.frequencies(FREQUENCIES);
  }

  @Benchmark
  public List<Read> ours() {
    List<TagReport> reports = new ArrayList<>();
    decoder.decode(frame, FrameBuffer.HEADER, frame.length, reports);
    List<Read> reads = new ArrayList<>(reports.size());
    for (TagReport report : reports) {
      reads.add(Stations.readOf(report));
    }
    return reads;
  }

  @Benchmark
  public List<Read> ltkjava() throws InvalidLLRPMessageException {
    List<TagReportData> reports = new RO_ACCESS_REPORT(frame).getTagReportDataList();
    List<Read> reads = new ArrayList<>(reports.size());
    for (TagReportData report : reports) {
      reads.add(Stations.readOf(fieldsOf(report)));
    }
    return reads;
  }

  private static TagReport fieldsOf(TagReportData tag) {
    ByteBuffer epc =
        ByteBuffer.wrap(((EPC_96) tag.getEPCParameter()).getEPC().encodeBinary().toByteArray());
    int rssi = TagReport.ABSENT;
    int phase = TagReport.ABSENT;
    // ltkjava files a tag's custom parameters under its access results.
    for (Object result : tag.getAccessCommandOpSpecResultList()) {
      Custom custom = (Custom) result;
      int word = ByteBuffer.wrap(custom.getData().encodeBinary().toByteArray()).getShort();
      switch (custom.getParameterSubtype().intValue()) {
        case Impinj.PHASE -> phase = word;
        case Impinj.PEAK_RSSI -> rssi = word;
        default -> {}
      }
    }
    return new TagReport(
        tag.getFirstSeenTimestampUTC().getMicroseconds().toLong() / 1000,
        96,
        epc.getLong(),
        epc.getInt(),
        tag.getAntennaID().getAntennaID().intValue(),
        rssi,
        phase,
        FREQUENCIES.get(tag.getChannelIndex().getChannelIndex().intValue() - 1));
  }

  private static String impinj(int subtype, int word) {
    return tlv(1023, "%08x%08x%04x".formatted(Impinj.VENDOR, subtype, word & 0xFFFF));
  }

  /** The median iteration's time for one report. */
  private double micros(String method) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(DecodingBenchmark.class.getName() + "." + method)
                .param("tags", Integer.toString(tags))
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build())
        .runSingle()
        .getPrimaryResult()
        .getStatistics()
        .getPercentile(50);
  }
}
