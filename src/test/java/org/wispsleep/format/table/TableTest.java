package org.wispsleep.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.StringWriter;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wispsleep.error.UserException;

class TableTest {
  private static final Column VALUE = Column.of("heartRate");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Heart rate (bpm)|bpm",
        "heart_rate_bpm|bpm",
        "HEART-RATE [1/min]|1min",
        "heartRate|''"
      })
  void findsAColumnWhateverItsUnit(String name, String unit) {
    try (Table table = open("time," + name + "\n")) {
      assertThat(table.find(VALUE)).isEqualTo(1);
      assertThat(table.unit(1)).isEqualTo(unit);
      assertThat(table.find(Column.POSTURE)).isEqualTo(Table.ABSENT);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "-57,5|-57.5",
        "−57.5|-57.5",
        "+.5|0.5",
        "1.5E-3|0.0015",
        "1,234.5|1234.5",
        "1.234,5|1234.5",
        "1 234,5|1234.5",
        "1'234|1234",
        "1,234,567|1234567",
        "=\"012\"|12",
        "0.30000000000000004|0.30000000000000004"
      })
  void readsNumbers(String text, double value) {
    assertThat(values("time;heartRate\n0;" + text + "\n")).containsExactly(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,heartRate/0,60/1,fast/ | line 3: heartRate \"fast\" is not a number",
        "time,heartRate/0,Infinity/ | is not a number",
        "time,heartRate/0,1e999/ | too large",
        "time,heartRate/0,/ | line 2: heartRate is empty",
        "time,heartRate/0,\"1,234\"/ | may mark thousands or decimals",
        "time;heartRate/0;987.5/1;1,25/ | both points and commas",
        "time,heartRate/0,60,5/ | line 2: the row has 3 cells",
        "time,heartRate,note/0,60,\"a/b\"/1,x,/ | line 4: heartRate",
        "time,heartRate,note/0,60,\"open/1,61,/ | line 2: a quote opens",
        "time,heartRate,note/0,60,\"a\"b/ | line 2: a quoted cell has text after",
        "time,heartRate,note/0,60,a/1,6 | line 3: the file ends in the middle",
        "time,heartRate,Heart Rate/ | line 1: columns 2 and 3 are both",
        "time,heartRate/1776630605,1/1776630605000,1/ | line 3: time \"1776630605000\" is not a"
            + " Unix time in seconds",
        "time,heartRate/1776630605000,1/1776630605,1/ | does not fit line 2, whose time is Unix"
            + " time in milliseconds",
        "time,heartRate/0,1/1776630605,1/ | does not fit line 2, whose time is seconds from the"
            + " start",
        "time,heartRate/1.77663E+12,1/ | has lost its last digits",
        "time,heartRate/46121.60000,1/46121.60035,1/ | day numbers",
        "time (days),heartRate/2,1/ | line 2: time (days) \"2\" is not in a unit of time that",
        "time (10 ms),heartRate/2,1/ | is not in a unit of time that",
        "time (samples),heartRate/2,1/ | is not in a unit of time that",
        "time;heartRate/0,5;1.250/ | may mark thousands or decimals",
        "time,heartRate/2026-04-19 22:30:00 255,1/ | does not end in an offset",
        "time,heartRate/####,1/ | line 2: time \"####\"",
        "when,pulse/0,1/ | no header that names \"time\" and \"heartRate\"; it begins"
            + " \"when,pulse\"",
        "PNG/a/b\0c/ | is not text",
        "/ | is empty"
      })
  void saysWhereAndWhy(String lines, String message) {
    assertThatThrownBy(() -> values(lines.replace('/', '\n')))
        .isInstanceOf(UserException.class)
        .hasMessageStartingWith("t.csv")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "time, 12.5, 13500",
    "time, -0.5, 500",
    "Time (ms), 12500, 13500",
    "time_us, 12500000, 13500",
    "time [min], 2, 121000",
    "time, 1776630605.255, 1776630605255",
    "time, 1776630605255000, 1776630605255",
    "time, 1.776630605255e+09, 1776630605255",
    "time_ms, 1776630605255, 1776630605255",
    "time (mins), 2, 121000",
    "time (hr), 2, 7201000",
    "time (in ms), 2, 1002",
    "time_msec, 2, 1002",
    "time (milliseconds since start), 2, 1002",
    "time (unixms), 1776630605255, 1776630605255",
    "time (elapsed), 2, 3000",
    "time (ns), 20260419203005, 20261419",
    "time (GMT), 202604192030, 1776630600000",
    "time_gmt, 2026-04-19 20:30:05, 1776630605000",
    "Time (UTC+5), 2026-04-20 01:30:05, 1776630605000",
    "Time [GMT-03:30], 2026-04-19 17:00:05, 1776630605000",
    "time (America/New_York), 2026-04-19 16:30:05, 1776630605000",
    "time (EST), 2026-04-19T20:30:05Z, 1776630605000",
    "Time (UTC), 2026-04-19 20:30:05.255, 1776630605255"
  })
  void findsTheUnitOfTime(String name, String text, long millis) {
    assertThat(times(name + ",heartRate\n" + text + ",1\n", null)).containsExactly(millis);
  }

  @Test
  void aZonesShortNameInTheHeaderMustBeTheKnownZones() {
    String table = "time (CEST),heartRate\n2026-04-19 22:30:05,1\n";

    assertThat(times(table, ZoneId.of("Europe/Berlin"))).containsExactly(1776630605000L);
    assertThatThrownBy(() -> times(table, ZoneId.of("America/New_York")))
        .hasMessageContainingAll("line 2", "is in CEST", "America/New_York");
  }

  @Test
  void aHeaderInACommentMayHaveOtherDelimitersAndMoreColumnsThanItsRows() {
    assertThat(values("// time, heartRate, note, more\n0;60,5;a\n")).containsExactly(60.5);
  }

  @Test
  void saysThatTimesAloneAreNotEnough() {
    var in = new ByteArrayInputStream("Time (s)\n0\n1\n".getBytes(UTF_8));

    assertThatThrownBy(() -> Table.open(in, "t.csv", Long.MAX_VALUE, Column.TIME))
        .hasMessageContaining("has only the column \"time\"");
  }

  @Test
  void takesUnitsFromARowBelowTheHeader() {
    assertThat(times("time,heartRate\nms,bpm\n250,60\n", null)).containsExactly(1250L);
  }

  @Test
  void prefersTheExactName() {
    assertThat(times("time_local,time,heartRate\n22:30,2,60\n", null)).containsExactly(3000L);
  }

  @Test
  void joinsADateColumnAndLearnsItsOrder() {
    assertThat(
            times(
                "Date,Time,heartRate\n30/04/2026,23:59:59,1\n01/05/2026,0:00:01,1\n",
                ZoneOffset.UTC))
        .containsExactly(
            Instant.parse("2026-04-30T23:59:59Z").toEpochMilli(),
            Instant.parse("2026-05-01T00:00:01Z").toEpochMilli());
  }

  @Test
  void noticesThatSecondsWereCutOff() {
    assertThatThrownBy(
            () -> times("time,heartRate\n" + "2026-04-19 22:30,1\n".repeat(20), ZoneOffset.UTC))
        .hasMessageContaining("has no seconds");
  }

  @Test
  void decodesAWindowsByteFarIntoTheFile() throws IOException {
    String text = "a".repeat(100_000) + "Zoë’s é";
    var decoded = new StringWriter();

    TextFiles.decode(new ByteArrayInputStream(text.getBytes("windows-1252")), "t", Long.MAX_VALUE)
        .transferTo(decoded);

    assertThat(decoded.toString()).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|x|longer than",
        "''|title/|no header",
        "''|/|is empty",
        "time,heartRate/0,|1|longer than",
        "time,heartRate/0,\"|/|never closed",
        "time,heartRate/|/|limit of 4,000,000 bytes"
      })
  void stopsOnInputWithoutEnd(String start, String again, String message) {
    byte[] unit = again.replace('/', '\n').getBytes(UTF_8);
    var endless =
        new InputStream() {
          private int at;

          @Override
          public int read() {
            return unit[at++ % unit.length];
          }
        };
    var in =
        new SequenceInputStream(
            new ByteArrayInputStream(start.replace('/', '\n').getBytes(UTF_8)), endless);

    assertThatThrownBy(() -> Table.open(in, "t.csv", 4_000_000, Column.TIME, VALUE).next())
        .isInstanceOf(UserException.class)
        .hasMessageContaining(message);
  }

  private static Table open(String text) {
    return Table.open(
        new ByteArrayInputStream(text.getBytes(UTF_8)),
        "t.csv",
        Long.MAX_VALUE,
        Column.TIME,
        VALUE);
  }

  private static List<Double> values(String text) {
    var values = new ArrayList<Double>();
    try (Table table = open(text)) {
      TimeColumn time = table.times(0, null);
      int column = table.find(VALUE);
      while (table.next()) {
        time.millis();
        values.add(table.number(column));
      }
    }
    return values;
  }

  private static List<Long> times(String text, ZoneId zone) {
    var times = new ArrayList<Long>();
    try (Table table = open(text)) {
      TimeColumn time = table.times(1000, zone);
      while (table.next()) {
        times.add(time.millis());
      }
    }
    return times;
  }
}
