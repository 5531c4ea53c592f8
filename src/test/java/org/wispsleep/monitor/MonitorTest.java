package org.wispsleep.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.settings.Settings;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.store.Models;
import org.wispsleep.store.Store;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Night;

/** A monitor that has not been started, so that nothing runs but what a test calls. */
class MonitorTest {
  private static final String SETTINGS =
      """
      readers:
        - {id: one, host: 127.0.0.1, port: 1}
        - {id: two, host: 127.0.0.1, port: 2}
      beds:
        - {id: bed1, user: u1, zone: UTC, reader: one, tags: [101, 102, 103]}
        - {id: bed2, user: u2, zone: UTC, reader: two, tags: [101, 102, 103]}
      """;
  private static final LocalDate DATE = LocalDate.of(2026, 3, 1);

  @TempDir Path folder;
  private Store store;
  private Monitor monitor;
  private Runnable onClock = () -> {};

  @BeforeEach
  void start() {
    store = Store.open(folder);
    monitor =
        new Monitor(
            Settings.parse(SETTINGS, folder),
            store,
            () -> {
              onClock.run();
              return Instant.parse("2026-04-01T00:00:00Z");
            });
  }

  @AfterEach
  void stop() {
    monitor.close();
    store.close();
  }

  @Test
  void oneUsersDamagedModelHoldsUpNobodyElsesNights() {
    label("bed1");
    label("bed2");
    store.models().save("u1", new Models.Stored(Interval.ALWAYS.start(), 0, "{", "{}"));
    monitor.training().train("u2", null, null);

    assertThatThrownBy(monitor::catchUp)
        .hasMessageContainingAll("bed1", "stored model")
        .hasMessageNotContaining("u1");

    assertThat(store.nights().entries("u2", DATE, DATE)).hasSize(1);
  }

  /** Training looks at the clock once, to date the finished model. */
  @Test
  void aUserErasedDuringTrainingGetsNoModel() {
    label("bed1");
    onClock = () -> store.erase("u1");

    assertThatThrownBy(() -> monitor.training().train("u1", null, null))
        .hasMessageContaining("during");

    assertThat(store.models().of("u1")).isEmpty();
  }

  @Test
  void tracksAreGivenForAtMost366NightsAndAListFor3660() {
    label("bed1");
    monitor.training().train("u1", null, null);
    monitor.catchUp();
    String summary = store.nights().summaries("u1", DATE, DATE).get(0).json();
    String timeline = store.nights().timelines("u1", DATE, DATE).get(0).json();
    store.together(
        () ->
            DATE.plusDays(1)
                .datesUntil(DATE.plusDays(3_661))
                .forEach(
                    date ->
                        store.nights().save("u1", date, ZoneOffset.UTC, summary, "{}", timeline)));
    NightBook nights = monitor.nights();

    assertThat(nights.whole("u1", DATE, DATE.plusDays(365)))
        .hasSize(366)
        .last()
        .returns(DATE.plusDays(365), Night::date);
    assertThatThrownBy(() -> nights.whole("u1", DATE, DATE.plusDays(366)))
        .hasMessageContainingAll("367 nights", "at most 366");
    assertThat(nights.list("u1", DATE, DATE.plusDays(3_659))).hasSize(3_660);
    assertThatThrownBy(() -> nights.listJson("u1", DATE, DATE.plusDays(3_660)))
        .hasMessageContaining("more than 3660 nights");
  }

  private void label(String bed) {
    Script script = Simulated.TRAINING;
    monitor
        .archive()
        .add(
            bed,
            new Interval(script.start(), script.end()),
            Simulated.MATTRESS.reads(script),
            script.labels());
  }
}
