package org.wispsleep.sensor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wispsleep.error.UserException;
import org.wispsleep.format.channels.SimulatedEdf;
import org.wispsleep.sensor.catalog.Sensors;
import org.wispsleep.testing.SmallHeap;
import org.wispsleep.wisp.Epc;

/** Small simulated files that state large numbers, or span much time. */
class CostlyFilesTest {
  private static final long HEAP = 32 << 20;
  private static final long MONTH = 30 * 86_400;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"pressure,r1c1,0.1,3000", "breathing,chest,0.1,3000", "epochs,'activity,hr',30,960"})
  void twoSessionsAMonthApartFitInASmallHeap(String sensor, String columns, double step, int rows)
      throws Exception {
    int width = columns.split(",").length;
    Path file =
        table(
            columns,
            2 * rows,
            row ->
                (row % rows * step + row / rows * MONTH)
                    + ("," + (60 + 9 * Math.sin(row * 0.15))).repeat(width));

    var timeline = SmallHeap.analyze(48, "--sensor=" + sensor, file).timeline();

    assertThat(timeline.get("end").asText()).startsWith("1970-01-31");
  }

  @Test
  void epochsThatAreMostlyGapAreRefusedWithTheLineAfterIt() throws IOException {
    table("activity", 600, row -> (row + row / 300 * MONTH) + ",1");

    refused("epochs", "line 302:", "split the file here");
  }

  @ParameterizedTest
  @CsvSource({"pressure,cells", "breathing,channels"})
  void moreChannelsThanFitAreRefused(String sensor, String things) throws IOException {
    String cells =
        IntStream.range(0, 4096)
            .mapToObj(i -> "r" + (i / 64 + 1) + "c" + (i % 64 + 1))
            .collect(Collectors.joining(","));
    table(cells, 5, row -> row / 10.0 + ",1".repeat(4096));

    refused(sensor, "4096 " + things, "32 MB");
  }

  @Test
  void tooManyColumnsAreCalledThat() throws IOException {
    table("x,".repeat(20_000) + "y", 2, row -> row + ",1");

    refused("accelerometer", "20002 columns");
  }

  @Test
  void moreTagsThanFitAreRefused() throws IOException {
    table("epc", 5000, row -> row + "," + Epc.wisp41(row + 1, 500, 500, 600, 0));

    refused("wisp", "5000 tags");
  }

  @Test
  void moreSpansThanFitAreRefused() throws IOException {
    table("activity,hr,breathingRate", 30_000, row -> row + ",1,60,12");

    refused("epochs", "90000 spans", "split it");
  }

  @Test
  void aGzipBombIsRefused() throws IOException {
    byte[] comment = ("# " + "x".repeat(99_997) + "\n").getBytes(UTF_8);
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file()))) {
      out.write("time,x\n0,1\n".getBytes(UTF_8));
      for (int i = 0; i < 700; i++) {
        out.write(comment);
      }
    }

    refused("accelerometer", "unpacks to more than 400 times");
  }

  @Test
  void anEdfRecordThatDoesNotFitIsRefusedBeforeItIsRead() throws IOException {
    int[] samples = new int[160];
    Arrays.fill(samples, 100_000);
    Files.write(file(), SimulatedEdf.of(samples));

    refused("accelerometer", "bytes in a data record");
  }

  @Test
  void manySlowEdfSignalsBesideAFastOneAreRefused() throws IOException {
    int[] samples = new int[2000];
    Arrays.setAll(samples, i -> i == 0 ? 100_000 : 1);
    Files.write(file(), SimulatedEdf.of(samples, 0));

    refused("accelerometer", "very different rates");
  }

  @ParameterizedTest
  @CsvSource({
    "0,-2592000,record 1:",
    "99,999999999,record 100:",
    "50,86400,record 51 has",
    "50,-86400,record 51 begins"
  })
  void aStrayEdfRecordIsRefusedWithItsNumber(int record, long onset, String place)
      throws IOException {
    long[] onsets = LongStream.range(0, 100).map(i -> i == record ? onset : i).toArray();
    Files.write(file(), SimulatedEdf.of(new int[] {10}, onsets));

    refused("accelerometer", place);
  }

  @Test
  void anEdfFileInTheFutureIsRefusedWithItsStart() throws IOException {
    Files.write(file(), SimulatedEdf.of(new int[] {10}, 0, 1, 2));
    Input input = Input.of(file()).withLatest(Instant.parse("2026-01-01T00:00:00Z").toEpochMilli());

    assertThatThrownBy(() -> Sensors.analyze(Sensors.named("accelerometer"), input))
        .hasMessageContaining("starts at 2026-03-01T22:00:00Z, which lies in the future");
  }

  private void refused(String sensor, String... words) {
    assertThatThrownBy(
            () -> Sensors.analyze(Sensors.named(sensor), Input.of(file()).withMemory(HEAP)))
        .isInstanceOf(UserException.class)
        .hasMessageContainingAll(words);
  }

  private Path table(String columns, int rows, IntFunction<String> row) throws IOException {
    return Files.writeString(
        file(),
        IntStream.range(0, rows)
            .mapToObj(row)
            .collect(Collectors.joining("\n", "time," + columns + "\n", "\n")));
  }

  private Path file() {
    return folder.resolve("night");
  }
}
