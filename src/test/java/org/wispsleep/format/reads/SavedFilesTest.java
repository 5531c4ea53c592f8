package org.wispsleep.format.reads;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.error.UserException;
import org.wispsleep.timeline.Posture;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** One recording gives the same reads however it was saved, or a message that says why not. */
class SavedFilesTest {
  private static final String HEADER = "time,epc,antenna,rssi,phase,frequency,posture\n";
  private static final String FIRST =
      "2026-04-09T14:24:20.255-05:00,0b01f401fe02580000410001,1,-57.5,1.25,915.25,supine\n";
  private static final String SECOND =
      "2026-04-09T14:24:21-05:00,0b01f401fe02580001410002,2,-60,0.5,902.75,left\n";
  private static final String PLAIN = HEADER + FIRST + SECOND;
  private static final List<Row> ROWS =
      List.of(
          new Row(
              new Read(
                  1775762660255L, Epc.wisp41(1, 500, 510, 600, 0), 1, -5750, 1_250_000, 915_250),
              Posture.SUPINE),
          new Row(
              new Read(1775762661000L, Epc.wisp41(2, 500, 510, 600, 1), 2, -6000, 500_000, 902_750),
              Posture.LEFT));

  static Stream<Arguments> variants() {
    return Stream.of(
        Arguments.of("plain", PLAIN),
        Arguments.of("CRLF", PLAIN.replace("\n", "\r\n")),
        Arguments.of("CR", PLAIN.replace("\n", "\r")),
        Arguments.of("no last line end", PLAIN.strip()),
        Arguments.of("semicolons", "sep=;\n" + PLAIN.replace(',', ';')),
        Arguments.of("tabs", PLAIN.replace(',', '\t')),
        Arguments.of("decimal commas", PLAIN.replace(',', ';').replace('.', ',')),
        Arguments.of(
            "quoted decimal commas", PLAIN.replaceAll("[^,\n]+", "\"$0\"").replace('.', ',')),
        Arguments.of("upper case", PLAIN.toUpperCase(Locale.ROOT)),
        Arguments.of("spaces", PLAIN.replace(",", " ,\u00A0")),
        Arguments.of("column order", PLAIN.replaceAll("(?m)^([^,]*),(.*)$", "$2,$1")),
        Arguments.of("extra columns", PLAIN.replaceAll("(?m)^.+$", "#1,$0,\"a, b\",")),
        Arguments.of(
            "other names",
            "Timestamp,EPC (hex),Antenna ID,Peak RSSI [dBm],phase_rad,Frequency (MHz),Label\n"
                + FIRST
                + SECOND),
        Arguments.of("row of units", HEADER + ",hex,-,dBm,[rad],(MHz),\n" + FIRST + SECOND),
        Arguments.of("titles", "Night 3, room \"B\n,,,\n# simulated\n# time,epc\n" + PLAIN),
        Arguments.of("empty rows", PLAIN.replace("\n", "\n\n,,,,,,\n \n# note\n")),
        Arguments.of("rows out of order", HEADER + SECOND + FIRST),
        Arguments.of("joined files", HEADER + FIRST + "\uFEFF" + HEADER + SECOND),
        Arguments.of("EPC with spaces", PLAIN.replace("0b01f401", "0b 01 f4 01 ")),
        Arguments.of("EPC with dashes", PLAIN.replace("0b01f401", "0B01-F401-")),
        Arguments.of("EPC with 0x", PLAIN.replace("0b01", "0x0b01")),
        Arguments.of("local times", PLAIN.replace("-05:00", "").replace('T', ' ')),
        Arguments.of("kHz", PLAIN.replace("915.25", "915250").replace("902.75", "902750")),
        Arguments.of("synonyms", PLAIN.replace("supine", "Back").replace("left", "left side")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("variants")
  void dialectsGiveTheSameReads(String name, String text) {
    assertThat(rows(text.getBytes(UTF_8))).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32BE, true",
    "windows-1252, false"
  })
  void encodingsGiveTheSameReads(Charset charset, boolean mark) throws IOException {
    byte[] bytes = ((mark ? "\uFEFF" : "Zoë’s bed\n") + PLAIN).getBytes(charset);

    assertThat(rows(bytes)).isEqualTo(ROWS);
    assertThat(rows(gzip(bytes))).isEqualTo(ROWS);
  }

  @Test
  void readsEveryMemberOfAGzipStream() throws IOException {
    var in =
        new SequenceInputStream(
            new ByteArrayInputStream(gzip((HEADER + FIRST).getBytes(UTF_8))),
            new ByteArrayInputStream(gzip(SECOND.getBytes(UTF_8))));

    try (Recording recording = Recording.read(in, "r.gz", Recording.Options.DEFAULT)) {
      assertThat(recording.size()).isEqualTo(2);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void readsAnItemTestExport(boolean european) {
    String row =
        "2026-04-09T14:24:20.2550000-05:00,0B01F401FE02580000410001,,1,-57.5,915.25,reader,1.25,-3.5\n";
    String text =
        "// 4/9/2026 2:24:30 PM\n"
            + "// ReaderName=reader, AntennaIDs=1,2\n"
            + "// Timestamp, EPC, TID, Antenna, RSSI, Frequency, Hostname, PhaseAngle,"
            + " DopplerFrequency\n"
            + (european ? row.replace(',', ';').replace('.', ',') : row);

    assertThat(rows(text.getBytes(UTF_8))).containsExactly(new Row(ROWS.get(0).read(), null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2026-04-09T14:24:21-05:00|03/04/2026 14:24:21|the day or the month",
        "2026-04-09T14:24:21-05:00|2026-11-01 01:30:00|came twice",
        "0b01f401fe02580001410002|1.23E+23|by a spreadsheet",
        "0b01f401fe02580001410002|b01f401fe02580001410002|lost leading zero",
        "0b01f401fe02580001410002|Ob01f401fe02580001410002|is not an EPC",
        "-60|-6000|dBm",
        "0.5|270|phase (deg)",
        "902.75|-1|MHz",
        "left|side|use one of supine"
      })
  void namesTheLineValueAndCause(String good, String bad, String cause) {
    assertThatThrownBy(() -> rows((HEADER + FIRST + SECOND.replace(good, bad)).getBytes(UTF_8)))
        .isInstanceOf(UserException.class)
        .hasMessageContainingAll("r.csv, line 3", bad, cause);
  }

  @Test
  void refusesALocalTimeWithNoZoneToHand() {
    var in = new ByteArrayInputStream(PLAIN.replace("-05:00", "").getBytes(UTF_8));

    assertThatThrownBy(() -> Recording.read(in, "r.csv", Recording.Options.DEFAULT))
        .hasMessageContainingAll("line 2", "no time zone");
  }

  @Test
  void saysWhatAFileIsWhenItIsNoRecording(@TempDir Path folder) throws IOException {
    byte[] zipped = gzip(PLAIN.getBytes(UTF_8));

    assertThatThrownBy(() -> rows(Arrays.copyOf(zipped, zipped.length - 12)))
        .hasMessageContaining("cut off");
    zipped[zipped.length - 6]++;
    assertThatThrownBy(() -> rows(zipped)).hasMessageContaining("damaged gzip");
    assertThatThrownBy(() -> rows(new byte[] {'P', 'K', 3, 4, 0})).hasMessageContaining("workbook");
    byte[] hollow =
        new String(gzip(new byte[0]), StandardCharsets.ISO_8859_1)
            .repeat(20_000)
            .getBytes(StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> rows(hollow)).hasMessageContaining("damaged gzip");
    assertThatThrownBy(() -> rows(new byte[0])).hasMessageContaining("is empty");
    assertThatThrownBy(() -> rows(HEADER.getBytes(UTF_8))).hasMessageContaining("no reads");
    assertThatThrownBy(() -> Recording.read(folder, Recording.Options.DEFAULT))
        .hasMessageContaining("is a folder");
    assertThatThrownBy(() -> Recording.read(folder.resolve("x"), Recording.Options.DEFAULT))
        .hasMessageContaining("does not exist");
  }

  @Test
  void limitsTheBytesAfterDecompression() throws IOException {
    var in = new ByteArrayInputStream(gzip((HEADER + FIRST.repeat(5000)).getBytes(UTF_8)));

    assertThatThrownBy(
            () -> Recording.read(in, "r.gz", Recording.Options.DEFAULT.withMaxBytes(100_000)))
        .isInstanceOfSatisfying(
            UserException.class, e -> assertThat(e.kind()).isEqualTo(UserException.Kind.TOO_LARGE));
  }

  private static List<Row> rows(byte[] bytes) {
    var options = Recording.Options.DEFAULT.withZone(ZoneId.of("America/Chicago"));
    var rows = new ArrayList<Row>();
    try (Recording recording = Recording.read(new ByteArrayInputStream(bytes), "r.csv", options)) {
      recording.forEach((read, posture) -> rows.add(new Row(read, posture)));
    }
    return rows;
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    var zipped = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(zipped)) {
      out.write(bytes);
    }
    return zipped.toByteArray();
  }
}
