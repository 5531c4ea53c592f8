package org.wispsleep.sensor.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.sensor.Input;
import org.wispsleep.testing.Needs;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Snore;
import org.wispsleep.timeline.Track;

/** Public clips, three seconds apart in one recording with white noise at -60 dBFS. */
class SnoringAccuracyTest {
  private static final int GAP = 3 * Downsampler.RATE;

  @TempDir Path folder;

  record Clip(Path file, boolean snoring) {}

  @Test
  void khanClipsThatChoseTheThresholds() throws IOException {
    assertThat(accuracy("Khan, tuning half", khan(0))).isGreaterThan(0.87);
  }

  @Test
  void khanClipsHeldOut() throws IOException {
    assertThat(accuracy("Khan, held-out half", khan(1))).isGreaterThanOrEqualTo(0.87);
  }

  @Test
  void esc50Clips() throws IOException {
    assertThat(accuracy("ESC-50", clips("snoring-esc50"))).isGreaterThan(0.9);
  }

  /** Every other clip of each class, in the order of their numbers. */
  static List<Clip> khan(int half) throws IOException {
    List<Clip> all = clips("snoring-khan");
    List<Clip> chosen = new ArrayList<>();
    for (boolean snoring : new boolean[] {false, true}) {
      List<Clip> kind =
          all.stream()
              .filter(clip -> clip.snoring() == snoring)
              .sorted(Comparator.comparingInt(SnoringAccuracyTest::number))
              .toList();
      IntStream.range(0, kind.size())
          .filter(i -> i % 2 == half)
          .forEach(i -> chosen.add(kind.get(i)));
    }
    return chosen;
  }

  private static int number(Clip clip) {
    return Integer.parseInt(clip.file().getFileName().toString().replaceAll("^._|\\.wav", ""));
  }

  private static List<Clip> clips(String set) throws IOException {
    Path data = Needs.data(set);
    List<String[]> rows =
        Files.readAllLines(data.resolve("labels.csv")).stream()
            .map(row -> row.split(",", -1))
            .toList();
    int label = List.of(rows.get(0)).indexOf("is_snoring");
    return rows.stream()
        .skip(1)
        .map(row -> new Clip(data.resolve(row[0]), row[label].equals("1")))
        .toList();
  }

  static double[] decode(Path file) throws IOException {
    DoubleStream.Builder samples = DoubleStream.builder();
    try (InputStream in = Files.newInputStream(file)) {
      WavHeader wav = WavHeader.read(in, Files.size(file), file.toString());
      WavSamples.read(in, wav, file.toString(), Downsampler.from(wav.rate(), samples));
    }
    return samples.build().toArray();
  }

  private double accuracy(String name, List<Clip> clips) throws IOException {
    DoubleStream.Builder night = DoubleStream.builder();
    List<Interval> places = new ArrayList<>();
    long at = 0;
    for (Clip clip : clips) {
      double[] sound = decode(clip.file());
      DoubleStream.of(new double[GAP]).forEach(night);
      DoubleStream.of(sound).forEach(night);
      long start = at + GAP;
      at = start + sound.length;
      places.add(new Interval(start * 1000 / Downsampler.RATE, at * 1000 / Downsampler.RATE));
    }
    DoubleStream.of(new double[GAP]).forEach(night);
    var random = new Random(1);
    double[] sound = night.build().map(sample -> sample + 0.001 * random.nextGaussian()).toArray();
    Path file = Files.write(folder.resolve("night.wav"), Wavs.plain(sound));
    List<Snore> snores = new AudioSensor().read(Input.of(file)).timeline().get(Track.SNORES);
    int[][] counts = new int[2][2];
    for (int i = 0; i < clips.size(); i++) {
      boolean heard = snores.stream().anyMatch(places.get(i)::overlaps);
      counts[clips.get(i).snoring() ? 1 : 0][heard ? 1 : 0]++;
    }
    double accuracy = (double) (counts[0][0] + counts[1][1]) / clips.size();
    System.out.printf(
        "%s: %.1f%% right; snores %d found, %d missed; others %d passed over, %d mistaken%n",
        name, 100 * accuracy, counts[1][1], counts[1][0], counts[0][0], counts[0][1]);
    return accuracy;
  }
}
