package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wispsleep.simulator.mattress.Mattress;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.simulator.reader.SimulatedReader;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Rounds;
import org.wispsleep.testing.Simulated;

/** Trains forests on simulated reads in a service with 64 MB, in a row and several at once. */
class TrainingMemoryBenchmark {
  @ParameterizedTest
  @CsvSource({
    "ten-minute labels, 40, 600, 3, 1, false, 4",
    "thousands of labels, 3000, 5, 3, 1, false, 0",
    "twelve tags, 12, 600, 12, 1, false, 0",
    "fast tags, 12, 120, 3, 50, false, 0",
    "week-long labels, 2, 604800, 1, 0.2, false, 0",
    "noisy labels, 12, 600, 3, 1, true, 2"
  })
  void trains(
      String name,
      int labels,
      int seconds,
      int tagCount,
      double rate,
      boolean noisy,
      int inARow,
      @TempDir Path folder)
      throws IOException {
    List<Integer> tags = IntStream.range(101, 101 + tagCount).boxed().toList();
    Script script = Rounds.of(labels, Duration.ofSeconds(seconds));
    try (SimulatedReader reader = SimulatedReader.start(0);
        ServiceProcess service = serve(folder, reader, tags)) {
      Api api = service.api();
      String csv = Simulated.csv(new Mattress(7, tags).withReadRate(rate), script, true);
      api.post("beds/bed1/reads", noisy ? shuffled(csv) : csv).json();

      long began = System.nanoTime();
      for (int round = 0; round < inARow; round++) {
        train(api);
      }
      JsonNode report =
          Stream.generate(
                  () ->
                      CompletableFuture.supplyAsync(
                          () -> train(api), job -> new Thread(job).start()))
              .limit(3)
              .toList()
              .stream()
              .map(CompletableFuture::join)
              .toList()
              .get(0);

      System.out.printf(
          "%s: %.0f s a training, accuracy %s, model of %d kB%n",
          name,
          (System.nanoTime() - began) / 1e9 / (inARow + 3),
          report.get("accuracy"),
          api.get("users/u1/model?format=file").bytes().length / 1000);
      assertThat(api.get("users/u1/nights").status()).isEqualTo(200);
      assertThat(api.get("/health").status()).as(service.output()).isEqualTo(200);
    }
  }

  private static ServiceProcess serve(Path folder, SimulatedReader reader, List<Integer> tags)
      throws IOException {
    Path settings = ServiceProcess.settings(folder, reader.port());
    Files.writeString(
        settings, Files.readString(settings).replace("[101, 102, 103]", tags.toString()));
    return new ServiceProcess(
        settings, "-Xmx64m", "-XX:+ExitOnOutOfMemoryError", "-XX:TieredStopAtLevel=4");
  }

  private static JsonNode train(Api api) {
    return api.post("users/u1/model", "{'classifier': 'forest'}").json();
  }

  /** Gives each five seconds a label that has nothing to do with the reads. */
  private static String shuffled(String csv) {
    List<String> postures = List.of("empty", "sitting", "supine", "prone", "left", "right");
    StringBuilder out = new StringBuilder(csv.substring(0, csv.indexOf('\n') + 1));
    csv.lines()
        .skip(1)
        .forEach(
            row -> {
              long period = Api.time(row.substring(0, row.indexOf(','))) / 5000;
              out.append(row, 0, row.lastIndexOf(',') + 1)
                  .append(postures.get(new SplittableRandom(period).nextInt(postures.size())))
                  .append('\n');
            });
    return out.toString();
  }
}
