package org.wispsleep.sensor.ecg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.sensor.Input;
import org.wispsleep.testing.Needs;
import org.wispsleep.timeline.Breathing;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** Floors on the real records, with which the settings were chosen. */
final class EcgRecordsTest {
  private static final Set<String> CLEAN = Set.of("100", "101", "103", "117");
  private static final Set<Integer> OTHER_BEATS = Set.of(25, 30, 34, 35, 38, 41);

  /**
   * The listed 43.36 ms counts an interval of 1.9 s at 320 s as normal, where a loose electrode
   * hides a beat. This is the same measure on the marked beats without that one interval.
   */
  private static final double RMSSD_OF_101 = 37.73;

  @Test
  void findsTheBeatsThatCardiologistsMarked() throws IOException {
    Path folder = Needs.data("ecg-mitdb");
    int marked = 0;
    int found = 0;
    int right = 0;
    for (String[] row : rows(folder.resolve("reference.csv"))) {
      Timeline timeline = read(folder.resolve(row[0] + ".hea"), Map.of());
      List<Double> truth = annotations(folder.resolve(row[0] + ".atr"));
      List<Interval> beats = timeline.get(Track.BEATS);
      int matched = matches(truth, beats);
      double rmssd =
          Math.sqrt(
              timeline.get(Track.RMSSD).stream()
                  .mapToDouble(reading -> reading.value() * reading.value())
                  .average()
                  .orElseThrow());
      System.out.printf(
          "%s: %d missed, %d false, RMSSD %.2f (%s)%n",
          row[0], truth.size() - matched, beats.size() - matched, rmssd, row[6]);
      if (CLEAN.contains(row[0])) {
        assertThat((double) matched).isGreaterThan(0.998 * Math.max(truth.size(), beats.size()));
        double reference = row[0].equals("101") ? RMSSD_OF_101 : Double.parseDouble(row[6]);
        assertThat(rmssd).isCloseTo(reference, withinPercentage(5));
      }
      marked += truth.size();
      found += beats.size();
      right += matched;
    }
    System.out.printf(
        "sensitivity %.2f%%, predictivity %.2f%%%n", 100.0 * right / marked, 100.0 * right / found);
    assertThat(100.0 * right / marked).isGreaterThanOrEqualTo(99.6);
    assertThat(100.0 * right / found).isGreaterThanOrEqualTo(98.6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"II", "V", "AVR"})
  void followsTheBreathsThatWereMarked(String lead) throws IOException {
    Path folder = Needs.data("ecg-breathing-bidmc");
    var errors = new DoubleSummaryStatistics();
    double whole = 0;
    double covered = 0;
    for (String[] row : rows(folder.resolve("reference.csv"))) {
      Timeline timeline =
          read(folder.resolve("bidmc_" + row[0] + "_Signals.csv.gz"), Map.of("channels", lead));
      double[] breaths =
          rows(folder.resolve("bidmc_" + row[0] + "_Breaths.csv")).stream()
              .filter(cells -> cells[0].matches("\\d+"))
              .mapToDouble(cells -> 8 * Double.parseDouble(cells[0]))
              .toArray();
      var own = new DoubleSummaryStatistics();
      for (Breathing span : timeline.get(Track.BREATHING)) {
        double centre = (span.start() + span.end()) / 2.0;
        double[] near = Arrays.stream(breaths).filter(t -> Math.abs(t - centre) < 30_000).toArray();
        double rate = 60_000 * (near.length - 1.0) / (near[near.length - 1] - near[0]);
        own.accept(Math.abs(span.perMinute() - rate));
        covered += span.millis();
      }
      System.out.printf("%s: %d rates, off by %.2f%n", row[0], own.getCount(), own.getAverage());
      errors.combine(own);
      whole += timeline.millis();
    }
    System.out.printf(
        "lead %s: off by %.2f, %.1f%% covered%n", lead, errors.getAverage(), 100 * covered / whole);
    assertThat(errors.getAverage()).isLessThanOrEqualTo(1);
    assertThat(covered / whole).isGreaterThanOrEqualTo(0.7);
  }

  private static Timeline read(Path file, Map<String, String> options) {
    var wishes = Set.of(Input.Wish.BEATS);
    var input =
        new Input(file, file.toString(), null, null, options, List.of(), wishes, share -> {});
    return new EcgSensor().read(input).timeline();
  }

  private static List<String[]> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream().skip(1).map(line -> line.split(",", -1)).toList();
  }

  /** Pairs within 150 ms, with no beat used twice. */
  private static int matches(List<Double> truth, List<Interval> beats) {
    int matched = 0;
    int next = 0;
    for (double time : truth) {
      while (next < beats.size() && beats.get(next).start() < time - 150) {
        next++;
      }
      if (next < beats.size() && beats.get(next).start() <= time + 150) {
        matched++;
        next++;
      }
    }
    return matched;
  }

  /** The milliseconds of the beats in an annotation file at 360 Hz. */
  private static List<Double> annotations(Path file) throws IOException {
    ShortBuffer words =
        ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    List<Double> times = new ArrayList<>();
    long sample = 0;
    while (words.hasRemaining()) {
      int word = words.get() & 0xFFFF;
      int type = word >> 10;
      if (type == 59) {
        sample += (words.get() << 16) | (words.get() & 0xFFFF);
      } else if (type == 63) {
        words.position(words.position() + ((word & 1023) + 1) / 2);
      } else if (type < 59) {
        sample += word & 1023;
        if ((type >= 1 && type <= 13) || OTHER_BEATS.contains(type)) {
          times.add(sample * 1000.0 / 360);
        }
      }
    }
    return times;
  }
}
