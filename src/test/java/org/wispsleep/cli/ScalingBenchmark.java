package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.analysis.BedAnalyzer;
import org.wispsleep.analysis.BedModel;
import org.wispsleep.analysis.Rules;
import org.wispsleep.format.json.ModelFile;
import org.wispsleep.format.reads.ReadsCsv;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.CpuTime;
import org.wispsleep.testing.Figure;
import org.wispsleep.testing.Simulated;
import org.wispsleep.testing.SmallHeap;
import org.wispsleep.timeline.Track;
import org.wispsleep.wisp.Read;

/** How analysis grows with the length and the read rate of a simulated recording. */
class ScalingBenchmark {
  private static final long START = Api.time("2026-03-02T12:00:00Z");
  private static final BedModel MODEL =
      Simulated.model(Simulated.MATTRESS, Simulated.TRAINING, ClassifierKind.BAYES);

  @TempDir private Path folder;
  private Path modelFile;

  @BeforeEach
  void saveModel() {
    modelFile = folder.resolve("model.json");
    ModelFile.of(ModelFile.POSTURE, BedModel.SENSOR, MODEL).write(modelFile);
  }

  @Test
  void readsToTimeline() {
    report(
        "Reads to timeline", CpuTime.shortest(8, inMemory(8, 1), inMemory(80, 1), inMemory(8, 10)));
  }

  @Test
  void csvToJson() throws IOException {
    report("analyze on CSV", CpuTime.shortest(3, fromCsv(2, 1), fromCsv(20, 1), fromCsv(2, 10)));
  }

  @Test
  void aWeekInASmallHeap() throws IOException, InterruptedException {
    int hours = 7 * 24;
    Path week = csv(hours, 1);

    SmallHeap run = SmallHeap.analyze(256, "--model=" + modelFile, week);

    assertCovers(run.timeline(), hours);
    Figure.report(
        "analyze on a simulated week, %d MB of CSV".formatted(Files.size(week) / 1_000_000),
        "complete, in %.0f s".formatted(run.seconds()),
        "runs in a 256 MB heap",
        true);
  }

  private static Iterator<Read> reads(int hours, int rate) {
    return Simulated.MATTRESS.withReadRate(rate).reads(Scripts.night(5, START, end(hours)));
  }

  private static long end(int hours) {
    return START + Duration.ofHours(hours).toMillis();
  }

  private static Runnable inMemory(int hours, int rate) {
    List<Read> reads = new ArrayList<>();
    reads(hours, rate).forEachRemaining(reads::add);
    return () -> {
      BedAnalyzer analyzer = new BedAnalyzer(MODEL, Rules.DEFAULT);
      reads.forEach(analyzer);
      assertThat(analyzer.finish().get(Track.POSTURES))
          .last()
          .matches(span -> span.end() >= end(hours));
    };
  }

  private Runnable fromCsv(int hours, int rate) throws IOException {
    Path file = csv(hours, rate);
    return () -> assertCovers(Run.of("analyze", "--model", modelFile, file).json(), hours);
  }

  private Path csv(int hours, int rate) throws IOException {
    Path file = folder.resolve(hours + "h-" + rate + "x.csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      ReadsCsv csv = new ReadsCsv(out, ZoneOffset.UTC, false);
      reads(hours, rate).forEachRemaining(read -> csv.write(read, null));
    }
    return file;
  }

  private static void assertCovers(JsonNode timeline, int hours) {
    JsonNode postures = timeline.get("postures");
    assertThat(Api.time(postures.get(0).get("start").asText())).isEqualTo(START);
    assertThat(Api.time(postures.get(postures.size() - 1).get("end").asText()))
        .isGreaterThanOrEqualTo(end(hours));
    assertThat(timeline.get("movements")).isNotEmpty();
  }

  private static void report(String what, double[] millis) {
    report(what + ", ten times the recording", millis[1], millis[0]);
    report(what + ", ten times the read rate", millis[2], millis[0]);
  }

  private static void report(String measure, double large, double small) {
    Figure.report(
        measure,
        "%.1f times (%.0f ms against %.1f ms)".formatted(large / small, large, small),
        "at most 12 times the time",
        large <= 12 * small);
  }
}
