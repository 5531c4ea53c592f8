package org.wispsleep.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.csv.CSVFormat;
import org.wispsleep.error.UserException;
import org.wispsleep.timeline.Interval;

class TablePropertiesTest {
  private static final List<String> PIECES =
      List.of("a", "é", "😴", "\"", ",", ";", "\t", "|", " ", "\n", "#", "//", "1");
  private static final List<String> CHARSETS =
      List.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM");

  @Property(tries = 200, seed = "1")
  void whatCommonsCsvWritesIsReadBack(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(pick(random, List.of(",", ";", "\t", "|")))
            .setRecordSeparator(pick(random, List.of("\n", "\r\n", "\r")))
            .get();
    var text = new StringBuilder();
    var written = new ArrayList<List<Object>>();
    format.printRecord(text, "time", "note", "value");
    for (int i = 0; i < 30; i++) {
      long time = Math.floorMod(random.nextLong(), 4_000_000_000_000L);
      String note =
          random
              .ints(random.nextInt(8), 0, PIECES.size())
              .mapToObj(PIECES::get)
              .collect(Collectors.joining())
              .strip();
      double value = random.nextBoolean() ? random.nextGaussian() : random.nextInt() / 1000.0;
      format.printRecord(text, Times.format(time, ZoneId.of("America/St_Johns")), note, value);
      written.add(List.of(time, note, value));
    }

    var read = new ArrayList<List<Object>>();
    var in = new ByteArrayInputStream(text.toString().getBytes(pick(random, CHARSETS)));
    try (Table table = Table.open(in, "t", Long.MAX_VALUE, Column.TIME)) {
      TimeColumn time = table.times(0, null);
      while (table.next()) {
        read.add(List.of(time.millis(), table.text(1), table.number(2)));
      }
    }

    assertThat(read).isEqualTo(written);
  }

  @Property(tries = 3000, seed = "2")
  void damageGivesRowsOrAClearError(@ForAll long seed) {
    var random = new Random(seed);
    String time =
        pick(
            random,
            List.of(
                "2026-04-19T22:30:05.25+02:00",
                "19 Apr 2026 10:30:05 PM GMT+2",
                "4/19/2026 22:30",
                "1.776630605e9",
                "12.5"));
    byte[] bytes =
        ("# title\ntime,value,posture\n" + (time + ",\"-1,234.5\",left\n").repeat(2))
            .getBytes(UTF_8);
    byte[] likely = "0123456789\",;.:-+eE#/ \n\r".getBytes(UTF_8);
    for (int i = random.nextInt(4); i >= 0; i--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextInt(4) == 0 ? (byte) random.nextInt() : likely[random.nextInt(likely.length)];
    }

    try (Table table =
        Table.open(new ByteArrayInputStream(bytes), "t.csv", Long.MAX_VALUE, Column.TIME)) {
      TimeColumn times = table.times(0, ZoneOffset.UTC);
      while (table.next()) {
        assertThat(times.millis()).isBetween(Interval.ALWAYS.start(), Interval.ALWAYS.end());
        assertThat(table.number(1)).isFinite();
      }
    } catch (UserException e) {
      assertThat(e.getMessage()).startsWith("t.csv").hasSizeLessThan(400).doesNotContain("\n");
    }
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
