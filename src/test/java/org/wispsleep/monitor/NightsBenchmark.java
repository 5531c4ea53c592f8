package org.wispsleep.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.TestService;
import org.wispsleep.simulator.mattress.Mattress;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Figure;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Interval;

/** The same requests to a store with a week of nights, and to one with a year. */
class NightsBenchmark {
  private static final long FIRST_NOON = Api.time("2025-03-02T12:00:00+01:00");
  private static final long DAY = Duration.ofDays(1).toMillis();
  private static final int REQUESTS = 3_000;

  /** Stored nights are as large as ever, but the year is simulated in a minute. */
  private static final Mattress SLOW_TAGS = Simulated.MATTRESS.withReadRate(0.4);

  @TempDir Path folder;

  @Test
  void aWeekAgainstAYear() {
    try (TestService week = filled("week", 7);
        TestService year = filled("year", 365)) {
      compare("A finished night", "users/u1/nights/2025-03-04", week, year);
      compare(
          "A week's list of nights", "users/u1/nights?from=2025-03-02&to=2025-03-08", week, year);
      compare(
          "A year's list (7 and 365 nights)",
          "users/u1/nights?from=2025-03-02&to=2026-03-01",
          week,
          year);
    }
  }

  private TestService filled(String name, int nights) {
    TestService service = new TestService(folder.resolve(name));
    Load.train(service.monitor(), "bed1", SLOW_TAGS, FIRST_NOON - DAY);
    for (int night = 0; night < nights; night++) {
      long evening = FIRST_NOON + night * DAY + DAY * 10 / 24;
      Script script = Scripts.night(night, evening, evening + DAY * 9 / 24);
      service
          .monitor()
          .archive()
          .add(
              "bed1",
              new Interval(script.start(), script.end()),
              SLOW_TAGS.reads(script),
              List.of());
    }
    assertThat(service.api().get("users/u1/nights?from=2025-03-02").json()).hasSize(nights);
    return service;
  }

  /** The two stores are asked in turn, so that both meet the same noise. */
  private static void compare(String measure, String path, TestService week, TestService year) {
    long[][] nanos = new long[2][REQUESTS];
    for (int request = 0; request < 2 * REQUESTS; request++) {
      long before = System.nanoTime();
      int status = (request % 2 == 0 ? week : year).api().get(path).status();
      nanos[request % 2][request / 2] = System.nanoTime() - before;
      assertThat(status).isEqualTo(200);
    }
    double[] median =
        Arrays.stream(nanos)
            .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[REQUESTS / 2] / 1e6)
            .toArray();
    Figure.report(
        measure,
        "%.2f ms with a week, %.2f ms with a year".formatted(median[0], median[1]),
        "within 2 times",
        median[1] <= 2 * median[0]);
  }
}
