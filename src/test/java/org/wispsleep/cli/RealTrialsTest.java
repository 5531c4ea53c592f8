package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wispsleep.format.reads.Recording;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Needs;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Timeline;

/** Real WISP reads: the W2ISP trials of Shinmoto Torres, Ranasinghe et al. */
class RealTrialsTest {
  private static final long DAY = Duration.ofDays(1).toMillis();

  @ParameterizedTest
  @CsvSource({"S1, bayes, 0.57", "S2, bayes, 0.59", "S1, forest, 0.92", "S2, forest, 0.87"})
  void macroF1OverFiveFoldsOfWholeFiles(String room, String classifier, double least)
      throws IOException {
    Run run = Run.of("evaluate", "posture", "--classifier", classifier, trials(room));

    System.out.println(room + " " + classifier + "\n" + run.output());
    assertThat(run.figure("macro-F1")).isGreaterThanOrEqualTo(least);
  }

  @Test
  void anUnseenTrialSentOverLlrpComesBackAsANight(@TempDir Path folder) throws IOException {
    List<Path> trials = trials("S1");
    long start = Api.time("2026-02-01T22:00:00+01:00");
    try (TestService service = new TestService(folder)) {
      for (int i = 1; i < trials.size(); i++) {
        for (PostureSpan label : replay(service, trials.get(i), start + i * 900_000L)) {
          assertThat(service.api().label("u1", label).status()).isEqualTo(201);
        }
      }
      assertThat(
              service
                  .api()
                  .post("users/u1/model", "{'classifier': 'forest'}")
                  .json()
                  .get("accuracy")
                  .asDouble())
          .isGreaterThan(0.9);
      List<PostureSpan> truth = replay(service, trials.get(0), start + 3 * DAY);

      JsonNode night = service.api().get("users/u1/nights/2026-02-04").json();

      Timeline timeline = Api.timeline(night);
      System.out.println(truth + "\n" + night);
      assertThat(shareFound(truth, timeline, posture -> posture == Posture.LYING))
          .isGreaterThan(0.9);
      assertThat(shareFound(truth, timeline, posture -> posture == Posture.SITTING))
          .isGreaterThan(0.8);
      assertThat(shareFound(truth, timeline, Posture::outOfBed)).isGreaterThan(0.8);
      service.restart();
      assertThat(service.api().get("users/u1/nights/2026-02-04").json()).isEqualTo(night);
    }
  }

  private static List<PostureSpan> replay(TestService service, Path trial, long start) {
    try (Recording recording =
        Recording.read(trial, Recording.Options.DEFAULT.withStart(start).withTrialTag(101))) {
      service.replay(recording.reads());
      return recording.labels();
    }
  }

  /**
   * Of the time labelled with some postures, and not lost in a gap, how much the timeline has so.
   */
  private static double shareFound(
      List<PostureSpan> truth, Timeline timeline, Predicate<Posture> wanted) {
    double found = 0;
    double known = 0;
    for (PostureSpan real : truth) {
      for (PostureSpan span : timeline.postures()) {
        if (wanted.test(real.posture()) && span.posture() != Posture.UNKNOWN) {
          known += span.overlap(real);
          found += wanted.test(span.posture()) ? span.overlap(real) : 0;
        }
      }
    }
    assertThat(known).isGreaterThan(5_000);
    return found / known;
  }

  private static List<Path> trials(String room) throws IOException {
    try (Stream<Path> files = Files.list(Needs.data("w2isp/" + room + "_Dataset"))) {
      return files.sorted().toList();
    }
  }
}
