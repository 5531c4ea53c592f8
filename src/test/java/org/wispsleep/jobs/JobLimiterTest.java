package org.wispsleep.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JobLimiterTest {
  @Test
  void aWaitForATurnEnds() {
    JobLimiter jobs = new JobLimiter(1, Duration.ofMillis(20));

    jobs.run(
        () -> {
          assertThat(jobs.tryRun(Duration.ZERO, () -> {})).isFalse();
          return assertThatThrownBy(() -> jobs.run(() -> 1)).hasMessageContaining("try again");
        });

    assertThat(jobs.tryRun(Duration.ZERO, () -> {})).isTrue();
  }

  @Test
  void aStopRefusesEveryJobThatWaitsAndLetsTheRunningOneEnd() {
    JobLimiter jobs = new JobLimiter(1, Duration.ofHours(1));

    int result =
        jobs.run(
            () -> {
              List<CompletableFuture<Integer>> waiting =
                  Stream.generate(
                          () ->
                              CompletableFuture.supplyAsync(
                                  () -> jobs.run(() -> 2), work -> new Thread(work).start()))
                      .limit(3)
                      .toList();
              jobs.close();
              waiting.forEach(
                  job -> assertThatThrownBy(job::join).hasMessageContaining("stopping"));
              return 1;
            });

    assertThat(result).isEqualTo(1);
  }
}
