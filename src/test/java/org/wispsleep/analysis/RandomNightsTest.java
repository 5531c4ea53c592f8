package org.wispsleep.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Reading;
import org.wispsleep.timeline.SleepFigures;
import org.wispsleep.timeline.SleepSpan;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Stage;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** What holds for a night whatever its simulated sensors are, and however they overlap. */
class RandomNightsTest {
  private static final LocalDate DATE = LocalDate.of(1970, 1, 2);
  private static final long HOUR = 3_600_000;
  private static final List<Posture> POSTURES =
      List.of(Posture.LEFT, Posture.SUPINE, Posture.SITTING, Posture.EMPTY, Posture.UNKNOWN);

  private Random random = new Random(0);

  @Test
  void tracksAreInOrderAndTheFiguresAddUp() {
    int nights = 0;
    for (int seed = 0; seed < 60; seed++) {
      random = new Random(seed * 7919L);
      Timeline bed = random.nextInt(4) == 0 ? null : postures(time(30));
      List<Source> recordings =
          IntStream.range(0, random.nextInt(5)).mapToObj(i -> recording()).toList();
      for (Night night : NightMaker.make(DATE, ZoneOffset.UTC, bed, recordings).stream().toList()) {
        Track.all().forEach(track -> assertInOrder(night.timeline(), track));
        assertInStep(night.timeline());
        assertAddsUp(night, seed);
        nights++;
      }
    }
    assertThat(nights).isGreaterThan(40);
  }

  private static void assertInOrder(Timeline timeline, Track<?> track) {
    long reached = timeline.start();
    for (Span span : timeline.get(track)) {
      assertThat(span.start()).as(track.name()).isBetween(reached, span.end() - 1);
      reached = span.end();
    }
    assertThat(reached).isLessThanOrEqualTo(timeline.end());
  }

  private static void assertInStep(Timeline timeline) {
    assertThat(timeline.get(Track.STAGES))
        .filteredOn(span -> span.stage() != Stage.UNKNOWN)
        .allSatisfy(
            span ->
                assertThat(Track.SLEEP.clip(timeline.get(Track.SLEEP), span))
                    .containsExactly(
                        new SleepSpan(span.start(), span.end(), span.stage().state())));
  }

  private static void assertAddsUp(Night night, int seed) {
    SleepFigures sleep = night.summary().sleep();
    if (sleep != null) {
      assertThat(sleep.timeInBedSeconds() + sleep.outOfBedSeconds() + sleep.noDataSeconds())
          .as("seed " + seed)
          .isEqualTo(Span.seconds(night.mainStay().stream().toList()));
    }
  }

  private Source recording() {
    Interval time = time(12);
    Timeline blank = Timeline.over(time);
    Timeline wrist = blank.with(Track.ACTIVITY, readings(time, 0));
    return switch (random.nextInt(5)) {
      case 0 -> new Source("pressure", Derived.addTo(postures(time)));
      case 1 -> new Source("video", Derived.addTo(blank.with(Track.MOVEMENTS, movements(time))));
      case 2 -> new Source("ecg", blank.with(Track.HEART_RATE, readings(time, 55)));
      case 3 -> new Source("epochs", Derived.addTo(wrist));
      default ->
          new Source("epochs", Derived.addTo(wrist.with(Track.HEART_RATE, readings(time, 55))));
    };
  }

  private Interval time(int mostHours) {
    long start = random.nextLong(30 * HOUR, 56 * HOUR);
    return new Interval(start, start + random.nextLong(1, mostHours * HOUR));
  }

  private Timeline postures(Interval time) {
    List<PostureSpan> spans = new ArrayList<>();
    for (long from = time.start(); from < time.end(); from = spans.get(spans.size() - 1).end()) {
      Posture posture = POSTURES.get(random.nextInt(POSTURES.size()));
      spans.add(new PostureSpan(from, from + random.nextLong(1, 3 * HOUR), posture));
    }
    return Timeline.over(time)
        .with(Track.POSTURES, spans)
        .with(Track.MOVEMENTS, movements(time))
        .clip(time);
  }

  private List<Movement> movements(Interval time) {
    return epochs(time)
        .filter(start -> random.nextInt(30) == 0)
        .mapToObj(start -> new Movement(start, start + 5_000, random.nextDouble()))
        .toList();
  }

  private List<Reading> readings(Interval time, double least) {
    return epochs(time)
        .filter(start -> random.nextInt(50) > 0)
        .mapToObj(start -> new Reading(start, start + 30_000, least + random.nextInt(11) / 10 * 9))
        .toList();
  }

  private static LongStream epochs(Interval time) {
    return LongStream.range(0, time.millis() / 30_000).map(i -> time.start() + i * 30_000);
  }
}
