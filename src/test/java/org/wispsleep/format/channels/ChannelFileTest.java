package org.wispsleep.format.channels;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.error.UserException;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Stage;
import org.wispsleep.timeline.StageSpan;

class ChannelFileTest {
  private static final String EDF = edf();

  @Test
  void sortsRowsAveragesRepeatsAndSkipsText() {
    ChannelFile file = open("time,a,note,b\n2,5,x,\n0,1,y,2\n2,7,z,\n0.0005,3,z,4\n");

    assertThat(file.names()).containsExactly("a", "b");
    assertThat(frames(file)).containsExactly("0.0[1.0, 2.0]", "0.5[3.0, 4.0]", "2000.0[6.0, NaN]");
  }

  @Test
  void spreadsRowsOverTheTickOfACoarseClock() {
    assertThat(frames(open("time,a\n0,1\n0,2\n1,3\n1,4\n")))
        .containsExactly("0.0[1.0]", "500.0[2.0]", "1000.0[3.0]", "1500.0[4.0]");
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 5})
  void countsEvenRowsWhoseTimesLoseDigitsAsTheyGrow(int digits) {
    var text = new StringBuilder("time,a\n");
    for (int row = 0; row < 30_000; row++) {
      text.append(BigDecimal.valueOf(8L * row, 3).round(new MathContext(digits)));
      text.append(',').append(row).append('\n');
    }
    ChannelFile file = open(text.toString());
    var errors = new DoubleSummaryStatistics();
    file.read(new int[] {0}, (time, values) -> errors.accept(Math.abs(time - 8 * values[0])));

    assertThat(errors.getCount()).isEqualTo(30_000);
    assertThat(errors.getMax()).isLessThan(10);
    assertThat(file.rate(0)).isCloseTo(125, within(0.01));
  }

  @Test
  void keepsAGapAndAveragesRowsThatAreWrittenTwice() {
    var gap = new StringBuilder("time,a\n");
    var twice = new StringBuilder("time,a\n");
    for (int row = 0; row < 200; row++) {
      gap.append(row < 199 ? row : 200).append(",1\n");
      twice.append((row + "," + row + "\n").repeat(2));
    }

    assertThat(frames(open(gap.toString()))).endsWith("198000.0[1.0]", "200000.0[1.0]");
    assertThat(frames(open(twice.toString()))).hasSize(200).endsWith("199000.0[199.0]");
  }

  @Test
  void labelsBecomeSpans() {
    ChannelFile file = open("time,a,posture,stage\n0,1,left,W\n1,1,left,\n2,1,,Sleep stage 4\n");

    assertThat(file.postures()).containsExactly(new PostureSpan(0, 2000, Posture.LEFT));
    assertThat(file.stages())
        .containsExactly(new StageSpan(0, 1000, Stage.WAKE), new StageSpan(2000, 3000, Stage.DEEP));
  }

  @Test
  void refusesMisspeltNumbersButSkipsDates() {
    ChannelFile file = open("time,a,day\n0,(0.25),09.04.2026\n1,0.5-,09.04.2026\n");

    assertThat(file.names()).containsExactly("a");
    assertThatThrownBy(() -> frames(file)).hasMessageContaining("is not a number");
  }

  @Test
  void refusesAWrongTime() {
    assertThatThrownBy(() -> open("time,a\n0,1\n9000000,1\n")).hasMessageContaining("32 days");
  }

  @Test
  void sortsMoreThanFitsInMemory() {
    List<Double> times = new ArrayList<>();
    try (var sorter = new FrameSorter(1, 400)) {
      IntStream.range(0, 101).forEach(i -> sorter.accept(i * 37 % 101, new double[] {i}));
      sorter.drain((time, values) -> times.add(time));
    }
    assertThat(times).hasSize(101).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void readsDiscontinuousEdfOfTwoRates() {
    ChannelFile file = open(EDF);

    assertThat(frames(file))
        .containsExactly(
            "0.0[2.0, 6.0]", "500.0[4.0, 6.0]", "9000.0[8.0, 12.0]", "9500.0[10.0, 12.0]");
    assertThat(file.stages()).containsExactly(new StageSpan(9000, 10_000, Stage.REM));
  }

  @Test
  void edfStartsInLocalTime() {
    assertThat(ChannelFile.open(source(EDF, null)).span().start())
        .isEqualTo(Instant.parse("2026-03-01T22:00:00Z").toEpochMilli());
  }

  @Test
  void edfCutAnywhereIsRefused() {
    for (int length = 8; length < EDF.length(); length++) {
      String cut = EDF.substring(0, length);
      assertThatThrownBy(() -> open(cut)).hasMessageContaining("cut off");
    }
  }

  @Property(seed = "6", tries = 1000)
  void damagedEdfIsReadInOrderOrRefused(@ForAll long seed) {
    var random = new Random(seed);
    char[] damaged = EDF.toCharArray();
    for (int i = random.nextInt(6); i >= 0; i--) {
      damaged[random.nextInt(damaged.length)] = "0019-+.e \0\24\377".charAt(random.nextInt(12));
    }
    try {
      ChannelFile file = open(new String(damaged));
      List<Double> times = new ArrayList<>();
      file.read(IntStream.range(0, file.names().size()).toArray(), (t, values) -> times.add(t));
      assertThat(times).isSorted();
      assertThat(file.stages()).allMatch(span -> span.millis() > 0);
    } catch (UserException e) {
      assertThat(e).hasMessageContaining("night");
    }
  }

  /** Two records, nine seconds apart, with a gain of 2. */
  private static String edf() {
    return fields(8, "0")
        + fields(80, "X", "X")
        + fields(8, "01.03.26", "23.00.00", "1024")
        + fields(44, "EDF+D")
        + fields(8, "2", "1")
        + fields(4, "3")
        + fields(16, "fast", "slow", "EDF Annotations")
        + fields(88, "", "", "")
        + fields(8, "0", "0", "0", "200", "200", "1", "0", "0", "0", "100", "100", "1")
        + fields(80, "", "", "")
        + fields(8, "2", "1", "16")
        + fields(32, "", "", "")
        + record("\1\0\2\0\3\0+0\24\24")
        + record("\4\0\5\0\6\0+9\24\24\0+9\0251\24Sleep stage R\24");
  }

  private static String record(String bytes) {
    return bytes + "\0".repeat(38 - bytes.length());
  }

  private static String fields(int width, String... values) {
    return ("%-" + width + "s").repeat(values.length).formatted((Object[]) values);
  }

  private static ChannelFile open(String bytes) {
    return ChannelFile.open(source(bytes, 0L));
  }

  private static Source source(String bytes, Long start) {
    return new Source(
        () -> new ByteArrayInputStream(bytes.getBytes(ISO_8859_1)),
        "night",
        start,
        ZoneId.of("Europe/Berlin"),
        1 << 20,
        Duration.ofDays(32));
  }

  private static List<String> frames(ChannelFile file) {
    List<String> frames = new ArrayList<>();
    file.read(
        IntStream.range(0, file.names().size()).toArray(),
        (time, values) -> frames.add(time + Arrays.toString(values)));
    return frames;
  }
}
