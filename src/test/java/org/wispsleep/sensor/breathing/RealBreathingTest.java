package org.wispsleep.sensor.breathing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.catalog.Sensors;
import org.wispsleep.testing.Needs;
import org.wispsleep.timeline.Breathing;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** Breathing in public recordings. */
class RealBreathingTest {
  @TempDir Path folder;

  /** Pimentel et al. 2017: each minute's mean rate, against the mean of both annotators. */
  @Test
  void aChestsImpedanceGivesTheMarkedRate() throws IOException {
    List<Path> records;
    try (Stream<Path> files = Files.list(Needs.data("ecg-breathing-bidmc"))) {
      records = files.filter(file -> file.toString().endsWith("_Signals.csv.gz")).toList();
    }
    var errors = new DoubleSummaryStatistics();
    long seconds = 0;
    for (Path record : records) {
      List<Breathing> rates = analyze("breathing", record).get(Track.BREATHING);
      List<String> marks =
          Files.readAllLines(Path.of(record.toString().replace("Signals.csv.gz", "Breaths.csv")));
      for (long start = 0; start < 480_000; start += 60_000) {
        Interval minute = new Interval(start, start + 60_000);
        List<Breathing> found = Track.BREATHING.clip(rates, minute);
        seconds += Span.seconds(found);
        if (!found.isEmpty()) {
          double marked = (marked(marks, 0, minute) + marked(marks, 1, minute)) / 2;
          errors.accept(Math.abs(mean(found) - marked));
        }
      }
    }
    double coverage = seconds / (480.0 * records.size());
    System.out.printf(
        "BIDMC: mean error %.2f over %d minutes, a rate %.0f%% of the time%n",
        errors.getAverage(), errors.getCount(), 100 * coverage);
    assertThat(errors.getAverage()).isLessThanOrEqualTo(0.5);
    assertThat(coverage).isGreaterThan(0.8);
  }

  /** Drexel's Bellyband: a real reader, and breathing simulated at a set rate. */
  @ParameterizedTest
  @CsvSource({
    "15_sweater, 15",
    "30, 30",
    "30_sweater, 30",
    "normal_chest_rise_10_bpm_simbaby, 10",
    "shallow_chest_rise_10_bpm_simbaby, 10",
    "shallow_chest_rise_30_bpm_simbaby, 30"
  })
  void aTagsRadioSignalGivesTheSetRate(String name, double perMinute) throws IOException {
    Timeline timeline = analyze("wisp", bellyband(name));

    List<Breathing> rates = timeline.get(Track.BREATHING);
    System.out.printf(
        "%s: %.1f a minute, %d%% of the time%n",
        name, mean(rates), 100 * rates.stream().mapToLong(Span::millis).sum() / timeline.millis());
    assertThat(rates).isNotEmpty().allMatch(span -> Math.abs(span.perMinute() - perMinute) <= 2);
  }

  @Test
  void aTagAtRestGivesNoRate() throws IOException {
    assertThat(analyze("wisp", bellyband("0")).get(Track.BREATHING)).isEmpty();
  }

  private static Timeline analyze(String sensor, Path file) {
    return Sensors.analyze(Sensors.named(sensor), Input.of(file)).timeline();
  }

  private static double mean(List<Breathing> rates) {
    return rates.stream().mapToDouble(span -> span.perMinute() * span.millis()).sum()
        / rates.stream().mapToLong(Span::millis).sum();
  }

  /** Marks are sample numbers at 125 Hz, a column an annotator. */
  private static double marked(List<String> marks, int annotator, Interval minute) {
    long[] times =
        marks.stream()
            .map(line -> line.split(",", -1)[annotator].strip())
            .filter(cell -> cell.matches("\\d+"))
            .mapToLong(cell -> 8 * Long.parseLong(cell))
            .filter(minute::contains)
            .toArray();
    return 60_000.0 * (times.length - 1) / (times[times.length - 1] - times[0]);
  }

  /** Converts a recording to a reads CSV. */
  private Path bellyband(String name) throws IOException {
    Path source = Needs.data("rfid-breathing/" + name + ".csv.gz");
    List<List<String>> rows;
    try (InputStream in = new GZIPInputStream(Files.newInputStream(source))) {
      String unquoted = new String(in.readAllBytes(), UTF_8).replaceAll("\"[^\"]*\"", "");
      rows = unquoted.lines().map(l -> List.of(l.split(","))).toList();
    }
    List<String> header = rows.get(0);
    StringBuilder csv = new StringBuilder("time,epc,antenna,rssi,phase,frequency\n");
    for (List<String> row : rows.subList(1, rows.size())) {
      for (String column : List.of("interrogator_timestamp", "epc96", "antenna", "rssi")) {
        csv.append(row.get(header.indexOf(column))).append(',');
      }
      csv.append(Integer.parseInt(row.get(header.indexOf("phase"))) * Math.PI / 2048).append(',');
      csv.append(902.25 + Integer.parseInt(row.get(header.indexOf("channelindex"))) / 2.0);
      csv.append('\n');
    }
    return Files.writeString(folder.resolve(name + ".csv"), csv);
  }
}
