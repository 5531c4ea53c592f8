package org.wispsleep.sensor.eeg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.error.UserException;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.catalog.Sensors;
import org.wispsleep.testing.Needs;
import org.wispsleep.timeline.Bands;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

class EegSensorTest {
  @TempDir Path folder;

  @Test
  void pursuitRecoversAnAtomFromNoiseAndConservesEnergy() {
    var random = new Random(1);
    double[] signal = new double[1920];
    Arrays.setAll(signal, i -> random.nextGaussian());
    new Atom(700.3, 83, 0.203, -12, 16, 0).subtractFrom(signal);
    double before = energy(signal);

    List<Pursuit.Wave> waves = Pursuit.decompose(signal, 10, 0);

    Atom atom = waves.get(0).atom();
    assertThat(atom.centre()).isCloseTo(700.3, within(4.0));
    assertThat(atom.width()).isCloseTo(83, within(6.0));
    assertThat(atom.frequency()).isCloseTo(0.203, within(0.001));
    assertThat(waves.get(0).height()).isCloseTo(40, within(3.0));
    assertThat(energy(signal) + waves.stream().mapToDouble(wave -> wave.atom().energy()).sum())
        .isCloseTo(before, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {125, 256})
  void tellsSlowWavesFromAlphaThroughHumAndOffset(int rate) throws IOException {
    DoubleUnaryOperator eeg =
        t -> 900 + sine(t, 50, 60) + (t < 30 ? sine(t, 10, 25) : t < 45 ? sine(t, 1, 60) : 0);

    Timeline night = analyze(csv("Acc3,C4-M1", rate, 60, eeg), Map.of());

    List<Bands> bands = night.get(Track.BANDS);
    assertThat(bands).hasSize(2);
    assertThat(bands.get(0).alpha()).isGreaterThan(0.7);
    assertThat(bands.get(0).delta() + bands.get(0).sigma()).isZero();
    assertThat(bands.get(1).delta()).isBetween(0.3, 0.6);
    assertThat(night.get(Track.DELTA_SLEEP)).containsExactly(new Interval(30_000, 60_000));
    assertThat(night.has(Track.SLEEP)).isFalse();
  }

  @Test
  void refusesWhatIsNoEeg() throws IOException {
    Path volts = csv("x,eeg", 100, 30, t -> sine(t, 1, 60e-6));
    assertThat(analyze(volts, Map.of("unit", "V")).get(Track.DELTA_SLEEP)).hasSize(1);
    refused(volts, "another unit");
    refused(csv("x,ecg", 100, 30, t -> sine(t, 1, 60)), "no channel named like an EEG");
    refused(csv("x,eeg", 10, 30, t -> sine(t, 1, 60)), "needs 64");
  }

  @Test
  void readsARealEdfAndRefusesItCutOff() throws IOException {
    Path edf = Needs.data("sleep-edf/short_psg.edf");
    List<Bands> bands = analyze(edf, Map.of()).get(Track.BANDS);
    assertThat(bands).hasSize(10).anyMatch(epoch -> epoch.delta() > 0);
    byte[] part = Arrays.copyOf(Files.readAllBytes(edf), 100_000);
    refused(Files.write(folder.resolve("cut.edf"), part), "cut");
  }

  @Test
  void deltaSeparatesN3InARealRecording() throws IOException {
    List<String> samples = Files.readAllLines(Needs.data("eeg/segment_data.csv"));
    List<String> scored = Files.readAllLines(Needs.data("eeg/epochs.csv"));
    // The scored epochs begin 10 s into the recording.
    var shares = new BandShares(0, 100, 1);
    samples.stream().skip(1000).forEach(x -> shares.accept(0, new double[] {Double.valueOf(x)}));
    assertThat(shares.bands()).hasSize(scored.size() - 1);
    List<Double> deep = new ArrayList<>();
    List<Double> other = new ArrayList<>();
    for (int i = 1; i < scored.size(); i++) {
      (scored.get(i).contains("N3") ? deep : other).add(shares.bands().get(i - 1).delta());
    }

    double auc =
        deep.stream()
            .flatMapToDouble(a -> other.stream().mapToDouble(b -> (Math.signum(a - b) + 1) / 2))
            .average()
            .orElseThrow();

    System.out.printf(
        "Delta AUC %.3f; at 20%%: %d of %d N3 epochs, %d of %d others%n",
        auc,
        deep.stream().filter(share -> share >= 0.2).count(),
        deep.size(),
        other.stream().filter(share -> share >= 0.2).count(),
        other.size());
    assertThat(auc).isGreaterThanOrEqualTo(0.94);
  }

  private static void refused(Path file, String message) {
    assertThatThrownBy(() -> analyze(file, Map.of()))
        .isInstanceOf(UserException.class)
        .hasMessageContaining(message);
  }

  private static Timeline analyze(Path file, Map<String, String> options) {
    var input = new Input(file, "night", null, null, options, List.of(), Set.of(), share -> {});
    return Sensors.analyze(Sensors.named("eeg"), input).timeline();
  }

  /** Two channels, of which the first is flat. */
  private Path csv(String names, int rate, int seconds, DoubleUnaryOperator second)
      throws IOException {
    var text = new StringBuilder("time," + names + "\n");
    for (int i = 0; i < rate * seconds; i++) {
      double time = (double) i / rate;
      text.append(time).append(",0,").append((float) second.applyAsDouble(time)).append('\n');
    }
    return Files.writeString(folder.resolve("eeg.csv"), text);
  }

  private static double sine(double time, double hertz, double amplitude) {
    return amplitude * Math.sin(2 * Math.PI * hertz * time);
  }

  private static double energy(double[] signal) {
    return Arrays.stream(signal).map(x -> x * x).sum();
  }
}
