package org.wispsleep.format.reads;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.testing.Needs;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

class RecordingTest {
  private static final Recording.Options DEFAULT = Recording.Options.DEFAULT;
  private static final Epc WISP = Epc.wisp41(7, 500, 510, 600, 0);

  @Test
  void keepsForeignTagsAndDuplicatesAndCountsOtherLengths() {
    try (Recording recording =
        read(
            "time,epc\n1,W\n1,W\n2,e28011606000020000000009\n3,e2801160\n",
            DEFAULT.withStart(500))) {
      assertThat(recording.size()).isEqualTo(3);
      assertThat(recording.otherTags()).isEqualTo(1);
      assertThat(recording.tags()).containsExactly(7);
      assertThat(recording.span()).isEqualTo(new Interval(1500, 2501));
      assertThat(recording.offset()).isNull();
      assertThat(recording.reads().next()).isEqualTo(Read.of(1500, WISP));
    }
  }

  @Test
  void remembersTheFirstOffsetAndConvertsDegrees() {
    try (Recording recording =
        read(
            "time,epc,Phase (°)\n2026-04-09T14:24:20-05:00,W,180\n2026-04-09T19:24:21Z,W,NA\n",
            DEFAULT)) {
      assertThat(recording.offset()).isEqualTo(ZoneOffset.ofHours(-5));
      assertThat(recording.reads())
          .toIterable()
          .extracting(Read::phase)
          .containsExactly(3_141_593, Read.ABSENT);
    }
  }

  @Test
  void labelsBreakAtChangesGapsAndUnlabelledReads() {
    String text =
        """
        time,epc,posture
        0,W,left
        1,e28011606000020000000009,
        300,W,left
        601,W,left
        602,W,unknown
        603,W,left
        604,W,left
        604,W,right
        605,W,right
        """;
    try (Recording recording = read(text, DEFAULT)) {
      assertThat(recording.labels())
          .containsExactly(
              new PostureSpan(0, 300_001, Posture.LEFT),
              new PostureSpan(601_000, 601_001, Posture.LEFT),
              new PostureSpan(603_000, 604_000, Posture.LEFT),
              new PostureSpan(604_000, 605_001, Posture.RIGHT));
    }
  }

  @Test
  void labelsCanBeLeftUnread() {
    try (Recording recording = read("time,epc,posture\n0,W,restless\n", DEFAULT.withoutLabels())) {
      assertThat(recording.labels()).isEmpty();
    }
  }

  @Test
  void trialBecomesWispReadsCountedInTimeOrder() {
    try (Recording recording =
        read(
            "0.5,1,0,-1,4,-57.5,5.5,920.25,4\n0,0,1,0.5,1,-61,0.75,921.25,3\n",
            DEFAULT.withTrialTag(9))) {
      assertThat(recording.reads())
          .toIterable()
          .containsExactly(
              new Read(0, Epc.wisp41(9, 512, 599, 556, 0), 1, -6100, 750_000, 921_250),
              new Read(500, Epc.wisp41(9, 599, 512, 425, 1), 4, -5750, 5_500_000, 920_250));
      assertThat(recording.labels())
          .extracting(PostureSpan::posture)
          .containsExactly(Posture.LYING, Posture.WALKING);
    }
  }

  @Test
  void damagedFirstRowOfATrialIsNotTakenForATitle() {
    assertThatThrownBy(
            () -> read("0,1,x,-1,4,-57.5,5.5,920.25,4\n1,0,1,0.5,1,-61,0.75,921.25,3\n", DEFAULT))
        .hasMessageContaining("line 1: vertical acceleration \"x\"");
    assertThatThrownBy(
            () ->
                read(
                    "#DIV/0!,1,0,-1,4,-57.5,5.5,920.25,4\n1,0,1,0.5,1,-61,0.75,921.25,3\n",
                    DEFAULT))
        .hasMessageContaining("line 1: time");
  }

  @Test
  void readsEveryRealTrial() throws IOException {
    List<Path> trials;
    try (Stream<Path> files = Files.walk(Needs.data("w2isp"))) {
      trials =
          files.filter(file -> file.getFileName().toString().matches("d[12]p\\d+[FM]")).toList();
    }
    assertThat(trials).isNotEmpty();
    for (Path trial : trials) {
      try (Recording recording = Recording.read(trial, DEFAULT)) {
        assertThat(recording.size()).isEqualTo(Files.readAllLines(trial).size());
        assertThat(recording.reads()).toIterable().allMatch(read -> read.epc().isAcceleration());
        List<PostureSpan> labels = recording.labels();
        assertThat(labels).isNotEmpty().allMatch(span -> span.millis() > 0);
        assertThat(IntStream.range(1, labels.size()))
            .allMatch(i -> labels.get(i - 1).end() <= labels.get(i).start());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void largeRecordingIsSortedOnDiskAndLeavesNothing(boolean shuffled, @TempDir Path folder) {
    var random = new Random(1);
    List<Row> sorted =
        Stream.generate(() -> row(random))
            .limit(2L * SortedRows.IN_MEMORY + 77)
            .sorted(Row.ORDER)
            .toList();
    var rows = new ArrayList<>(sorted);
    if (shuffled) {
      Collections.shuffle(rows, random);
    }
    String text = write(rows, false);

    try (Recording recording = read(text, DEFAULT.withTempDir(folder))) {
      for (int pass = 0; pass < 2; pass++) {
        var reads = new ArrayList<Read>();
        recording.reads().forEachRemaining(reads::add);
        assertThat(reads).isEqualTo(sorted.stream().map(Row::read).toList());
      }
    }
    assertThatThrownBy(() -> read(text + "never,W\n", DEFAULT.withTempDir(folder)))
        .hasMessageContaining("line " + (rows.size() + 2));
    assertThat(folder).isEmptyDirectory();
  }

  @Property(tries = 100, seed = "3")
  void whatIsWrittenReadsBackExactly(@ForAll long seed) {
    var random = new Random(seed);
    List<Row> written = Stream.generate(() -> row(random)).limit(40).toList();

    var rows = new ArrayList<Row>();
    try (Recording recording = read(write(written, true), DEFAULT)) {
      recording.forEach((read, posture) -> rows.add(new Row(read, posture)));
    }

    assertThat(rows).isEqualTo(written.stream().sorted(Row.ORDER).toList());
  }

  @Test
  void writesTheColumnsInOrder() {
    assertThat(
            write(
                List.of(new Row(new Read(1500, WISP, 1, -50, Read.ABSENT, 915_000), Posture.LEFT)),
                true))
        .isEqualTo(
            "time,epc,antenna,rssi,phase,frequency,posture\n"
                + "1970-01-01T01:00:01.500+01:00,0b01f401fe02580000410007,1,-0.5,,915,left\n");
  }

  private static Row row(Random random) {
    var read =
        new Read(
            random.nextLong(4_000_000_000_000L),
            new Epc(random.nextLong(), random.nextInt()),
            random.nextBoolean() ? Read.ABSENT : random.nextInt(65_536),
            random.nextBoolean() ? Read.ABSENT : (short) random.nextInt(),
            random.nextBoolean() ? Read.ABSENT : Read.phaseOfSteps(random.nextInt(4096)),
            random.nextBoolean() ? Read.ABSENT : random.nextInt(1_000_000));
    Posture posture = Posture.values()[random.nextInt(Posture.values().length)];
    return new Row(read, posture == Posture.UNKNOWN ? null : posture);
  }

  private static String write(List<Row> rows, boolean withPosture) {
    var text = new StringWriter();
    var csv = new ReadsCsv(text, ZoneId.of("Europe/Berlin"), withPosture);
    rows.forEach(row -> csv.write(row.read(), row.posture()));
    return text.toString();
  }

  /** W stands for a WISP's EPC. */
  private static Recording read(String text, Recording.Options options) {
    return Recording.read(
        new ByteArrayInputStream(text.replace("W", WISP.toString()).getBytes(UTF_8)),
        "r.csv",
        options);
  }
}
