package org.wispsleep.sensor.wificsi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wispsleep.breathing.BreathingTracker;
import org.wispsleep.sensor.Input;
import org.wispsleep.testing.Needs;
import org.wispsleep.timeline.Breathing;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** The recordings of Armenta-Garcia 2021. */
class RealCsiTest {
  private static final int[] ONE = {Ratios.place(0, 15)};
  private static final int[] REAL_PARTS =
      IntStream.range(0, Ratios.CHANNELS / 2).map(i -> 2 * i).toArray();

  /** Errors against the paced rate, and the time that has a rate. */
  private static final class Score {
    private double error;
    private double rated;
    private double still;

    void add(Path file, Timeline whole, List<Breathing> rates) {
      double paced = Double.parseDouble(file.toString().replaceAll(".*_(\\d+)BPM.*", "$1"));
      still += whole.millis() - whole.movements().stream().mapToLong(Span::millis).sum();
      for (Breathing span : rates) {
        error += Math.abs(span.perMinute() - paced) * span.millis();
        rated += span.millis();
      }
    }

    @Override
    public String toString() {
      return "error %.2f a minute, a rate %.1f%% of the time"
          .formatted(error / rated, 100 * rated / still);
    }
  }

  @Test
  void pacedBreathingIsFoundAndBestWithBothRatioAndFusion() throws IOException {
    List<Score> scores = Stream.generate(Score::new).limit(4).toList();
    Score both = scores.get(3);
    long length = 0;
    for (Path file : files("csi-breathing", 10)) {
      Timeline whole = new WifiCsiSensor().read(Input.of(file)).timeline();
      scores.get(0).add(file, whole, ablated(file, whole, Ratios::amplitudes, ONE));
      scores.get(1).add(file, whole, ablated(file, whole, new Ratios()::fill, ONE));
      scores.get(2).add(file, whole, ablated(file, whole, Ratios::amplitudes, REAL_PARTS));
      both.add(file, whole, whole.get(Track.BREATHING));
      length += whole.millis();
    }
    System.out.printf("amplitude: %s%nratio: %s%nMRC-PCA: %s%nboth: %s%n", scores.toArray());
    System.out.printf("outside movements: %.1f%% of the time%n", 100 * both.still / length);

    assertThat(both.error / both.rated).isLessThanOrEqualTo(0.23);
    assertThat(both.rated / both.still).isGreaterThanOrEqualTo(0.93);
    assertThat(both.still / length).isGreaterThan(0.8);
    assertThat(scores).allMatch(score -> score.rated <= both.rated);
  }

  @Test
  void lyingDownOrRisingIsOneMajorMovement() throws IOException {
    for (Path file : files("csi-movement", 8)) {
      assertThat(new WifiCsiSensor().read(Input.of(file)).timeline().movements())
          .as(file.toString())
          .filteredOn(movement -> movement.kind() == Movement.Kind.MAJOR)
          .singleElement()
          .matches(movement -> movement.millis() >= 3000 && movement.millis() <= 10_000);
    }
  }

  /** The rates from some channels alone, around the movements that the whole method found. */
  private static List<Breathing> ablated(
      Path file, Timeline whole, BiConsumer<Packet, double[]> fill, int[] places) {
    var link = new Link(Input.of(file), OptionalDouble.empty());
    var tracker = new BreathingTracker(places.length, link.rate());
    whole.movements().stream().filter(movement -> movement.level() > 0.5).forEach(tracker::moved);
    double[] chosen = new double[places.length];
    link.read(
        Ratios.CHANNELS,
        fill,
        (time, frame) -> {
          Arrays.setAll(chosen, i -> frame[places[i]]);
          tracker.accept(time, chosen);
        });
    return WifiCsiSensor.outside(whole.movements(), tracker.finish());
  }

  private static List<Path> files(String name, int count) throws IOException {
    try (Stream<Path> files = Files.list(Needs.data(name))) {
      List<Path> all = files.sorted().toList();
      assertThat(all).hasSizeGreaterThanOrEqualTo(count);
      return all;
    }
  }
}
