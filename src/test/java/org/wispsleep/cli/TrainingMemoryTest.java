package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.simulator.reader.SimulatedReader;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Rounds;
import org.wispsleep.testing.Simulated;

/** Training in a real service with the heap of a Raspberry Pi, on simulated reads. */
class TrainingMemoryTest {
  @Test
  @Timeout(600)
  void aForestOfFortyLongLabelsTrainsBesideOtherTrainingsIn64Megabytes(@TempDir Path folder)
      throws IOException {
    try (SimulatedReader reader = SimulatedReader.start(0);
        ServiceProcess service =
            new ServiceProcess(
                ServiceProcess.settings(folder, reader.port()),
                "-Xmx64m",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:TieredStopAtLevel=4",
                // As on a machine with many processors.
                "-Djava.util.concurrent.ForkJoinPool.common.parallelism=32")) {
      Api api = service.api();
      api.post(
              "beds/bed1/reads",
              Simulated.csv(Simulated.MATTRESS, Rounds.of(40, Duration.ofMinutes(10)), true))
          .json();

      List<CompletableFuture<JsonNode>> trainings =
          Stream.of("forest", "bayes", "bayes")
              .map(
                  kind ->
                      CompletableFuture.supplyAsync(
                          () -> api.post("users/u1/model", "{'classifier': '" + kind + "'}").json(),
                          job -> new Thread(job).start()))
              .toList();

      assertThat(trainings)
          .as(service::output)
          .allSatisfy(
              training -> {
                assertThat(training.join().get("accuracy").asDouble()).isGreaterThan(0.9);
                assertThat(training.join().at("/seconds/empty").asInt()).isBetween(4200, 4207);
              });
      assertThat(api.get("users/u1/nights").json()).isNotEmpty();
      assertThat(api.get("/health").status()).isEqualTo(200);
    }
  }
}
