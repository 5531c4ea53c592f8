package org.wispsleep.movement;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wispsleep.signal.FrameSink;
import org.wispsleep.signal.Resampler;
import org.wispsleep.simulator.capacitive.CapacitiveBed;
import org.wispsleep.simulator.capacitive.CapacitiveBed.Action;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

class MoviBedTest {
  private static final long MINUTE = 60_000;

  /** The spike goes. Steps of 2 and -4 make 6, which three maxima hold and means of 3 spread. */
  @Test
  void intensityOnPaper() {
    List<Double> found = new ArrayList<>();
    var intensity = new Intensity(2, 3, 3, 2, 10, (time, value) -> found.add(value));
    for (int i = 0; i < 16; i++) {
      intensity.accept(i, new double[] {i == 4 ? 99 : i < 8 ? 0 : 2, i < 8 ? 4 : 0});
    }
    assertThat(found).containsExactly(0.0, 0.0, 2.0, 4.0, 6.0, 4.0, 2.0, 0.0, 0.0);
  }

  /** After 3 and 3 the threshold is 6; after 3 and 5 it is 8. */
  @Test
  void thresholdOnPaper() {
    var bursts = new Bursts(2, 4, 2, 0, 1000, 5000);
    double[] values = {3, 3, 5, 9, 8.5, 8};
    for (int i = 0; i < values.length; i++) {
      bursts.accept(1000 * i, values[i]);
    }
    assertThat(bursts.found()).containsExactly(new Bursts.Burst(3000, 5000, 9, 17.5, 2));
  }

  @Test
  void entryTurnsAndSlidLegsAreStrongestInAnyUnit() {
    var bed = new CapacitiveBed(1).rest(30);
    Stream.of(
            "LIE_DOWN SLIDE_LEG SLIDE_ARM LIFT_LEG LIFT_ARM TURN_HEAD TURN TURN STAND_UP"
                .split(" "))
        .forEach(action -> bed.perform(Action.valueOf(action)).rest(57));

    List<Double> levels = levels(bed, 1);
    System.out.println("levels " + levels);

    assertThat(levels).hasSize(9).isEqualTo(levels(bed, 1e6));
    // A lifted arm, weak in the paper, is medium here: the simulated arm lies over two electrodes.
    for (int medium : new int[] {2, 3, 4}) {
      assertThat(Stream.of(0, 1, 6, 7, 8)).allMatch(i -> levels.get(i) > levels.get(medium));
      assertThat(levels.get(5)).isLessThan(levels.get(medium));
    }
  }

  @Test
  void findsTheTurnsInWispAxes() {
    Duration still = Duration.ofMinutes(3);
    Script script =
        Script.from(1, 0, Posture.SUPINE)
            .stay(still)
            .moveTo(Posture.LEFT)
            .stay(still)
            .moveTo(Posture.RIGHT)
            .stay(still)
            .build();

    Timeline found =
        new MoviBed(9, 4, 2, true)
            .analyze(new Interval(0, 10 * MINUTE), sink -> axes(script, sink));

    assertThat(found.movements())
        .map(movement -> (movement.start() + 5000) / MINUTE)
        .containsExactly(3L, 6L);
  }

  @Test
  void epochsAndCyclesOnPaper() {
    List<Movement> movements =
        Stream.of(1, 4, 40, 91, 94, 160, 163, 166, 169, 172)
            .map(minute -> new Movement(minute * MINUTE, minute * MINUTE + 5000, 0.5))
            .toList();
    Timeline night =
        Phases.addTo(
            Timeline.over(new Interval(0, 240 * MINUTE))
                .with(Track.MOVEMENTS, movements)
                .with(
                    Track.POSTURES,
                    List.of(
                        new PostureSpan(0, 210 * MINUTE, Posture.LEFT),
                        new PostureSpan(210 * MINUTE, 240 * MINUTE, Posture.EMPTY))));

    assertThat(night.get(Track.PHASES))
        .map(span -> span.phase() + " " + span.end() / MINUTE)
        .containsExactly(
            "wake 6",
            "quiet 39",
            "active 42",
            "quiet 90",
            "active 96",
            "quiet 159",
            "wake 174",
            "quiet 210");
    assertThat(night.get(Track.CYCLES)).containsExactly(minutes(6, 96), minutes(96, 174));
    assertThat(night.get(Track.TRANSITIONS)).containsExactly(minutes(90, 96), minutes(159, 174));
    assertThat(Phases.addTo(night)).isEqualTo(night);
  }

  private static Interval minutes(int from, int to) {
    return new Interval(from * MINUTE, to * MINUTE);
  }

  private static void axes(Script script, FrameSink sink) {
    double[] latest = new double[9];
    Arrays.fill(latest, Double.NaN);
    var resampler = new Resampler(9, 4, 5000, sink);
    Simulated.MATTRESS
        .reads(script)
        .forEachRemaining(
            read -> {
              int tag = Simulated.TAGS.indexOf(read.tag());
              if (tag >= 0 && read.epc().isAcceleration()) {
                for (int axis = 0; axis < 3; axis++) {
                  latest[3 * tag + axis] = read.epc().axis(axis);
                }
                resampler.accept(read.time(), latest);
              }
            });
    resampler.finish();
  }

  private static List<Double> levels(CapacitiveBed bed, double unit) {
    List<double[]> frames = bed.frames();
    return new MoviBed(CapacitiveBed.CHANNELS, CapacitiveBed.RATE, 2, true)
            .analyze(
                new Interval(0, 100L * frames.size()),
                sink -> {
                  for (int i = 0; i < frames.size(); i++) {
                    sink.accept(100 * i, Arrays.stream(frames.get(i)).map(v -> v * unit).toArray());
                  }
                })
            .movements()
            .stream()
            .map(Movement::level)
            .toList();
  }
}
