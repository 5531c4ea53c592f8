package org.wispsleep.breathing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wispsleep.timeline.Breathing;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Span;

class BreathingTrackerTest {
  private final Random random = new Random(1);

  private interface Signal {
    double at(double seconds, int channel);
  }

  @ParameterizedTest
  @CsvSource({"6, 10", "9, 125", "14.3, 1", "22, 2", "30, 25", "40, 10"})
  void steadyBreathingHasItsRateFromStartToEnd(double perMinute, double rate) {
    List<Breathing> found =
        run(4, rate, 122, (t, c) -> 50 * c + (c - 1.5) * wave(t, perMinute) + noise(0.1)).finish();

    assertThat(Span.seconds(found)).isEqualTo(122);
    assertThat(found).allSatisfy(b -> assertThat(b.perMinute()).isCloseTo(perMinute, within(0.4)));
  }

  @Test
  void weakChannelsOfEitherSignAndAnyUnitAddUp() {
    Signal weak = (t, c) -> Math.pow(-10, c % 4) * (wave(t, 15) + noise(2));
    List<Breathing> found = run(40, 10, 120, weak).finish();

    assertThat(Span.seconds(found)).isEqualTo(120);
    assertThat(found).allSatisfy(b -> assertThat(b.perMinute()).isCloseTo(15, within(0.5)));
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "1, 1", "6, 0", "6, 1", "60, 0", "60, 1"})
  void noiseAndDriftSeldomHaveARate(int channels, double memory) {
    double[] level = new double[channels];
    Signal signal = (t, c) -> level[c] = memory * level[c] + noise(1);

    assertThat(Span.seconds(run(channels, 10, 1200, signal).finish()))
        .isLessThanOrEqualTo(memory == 0 ? 6 : 24);
  }

  @Test
  void flatOrMissingChannelsHaveNoRate() {
    assertThat(run(3, 10, 90, (t, c) -> c == 0 ? Double.NaN : 0.1 + t * (c - 1)).finish())
        .isEmpty();
    assertThat(new BreathingTracker(1, 10).finish()).isEmpty();
  }

  @Test
  void heldBreathAndGapHaveNoRate() {
    Signal signal =
        (t, c) -> t > 120 && t < 130 ? Double.NaN : (t > 60 && t < 76 ? 0 : wave(t, 15));
    List<Breathing> found = run(1, 10, 180, signal).finish();

    assertThat(found).noneMatch(b -> b.contains(68_000) || b.contains(121_000));
    assertThat(Span.seconds(found)).isGreaterThan(140);
  }

  @Test
  void movementIsLeftOutAndSpoilsNothingBesideIt() {
    var movement = new Interval(101_000, 108_000);
    var tracker = new BreathingTracker(1, 10);
    for (int i = 0; i < 2000; i++) {
      double value = movement.contains(i * 100L) ? noise(50) : wave(i / 10.0, 12);
      tracker.accept(i * 100, new double[] {value + (i > 1040 ? 30 : 0)});
      if (i == 1300) {
        tracker.moved(movement);
      }
    }

    assertThat(tracker.finish()).noneMatch(movement::overlaps).allMatch(b -> b.quality() > 0.9);
    assertThat(Span.seconds(tracker.finish())).isEqualTo(193);
    assertThat(tracker.waveform().value(1040)).isNaN();
  }

  @Test
  void waveformKeepsItsScaleAndSign() {
    Signal breath = (t, c) -> (t < 300 ? 1 : 2) * wave(t, 13);
    BreathingTracker tracker = run(6, 10, 600, (t, c) -> (c - 2.5) * breath.at(t, c) + noise(0.3));
    tracker.finish();
    Waveform wave = tracker.waveform();

    double[] gains = new double[20];
    for (int i = 0; i < wave.size(); i++) {
      double truth = breath.at(wave.time(i) / 1000, 0);
      gains[i / 300] += wave.value(i) * truth / (i < 3000 ? 150 : 600);
    }
    assertThat(IntStream.range(0, 20)).allMatch(i -> Math.abs(gains[i] / gains[5] - 1) < 0.1);
  }

  private static BreathingTracker run(int channels, double rate, int seconds, Signal signal) {
    var tracker = new BreathingTracker(channels, rate);
    double[] frame = new double[channels];
    for (int i = 0; i < seconds * rate; i++) {
      double time = i / rate;
      Arrays.setAll(frame, c -> signal.at(time, c));
      tracker.accept(time * 1000, frame);
    }
    return tracker;
  }

  private static double wave(double seconds, double perMinute) {
    return Math.sin(2 * Math.PI * seconds * perMinute / 60);
  }

  private double noise(double deviation) {
    return deviation * random.nextGaussian();
  }
}
