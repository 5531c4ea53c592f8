package org.wispsleep.sensor.audio;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wispsleep.error.UserException;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.catalog.Sensors;
import org.wispsleep.signal.Butterworth;
import org.wispsleep.timeline.Reading;
import org.wispsleep.timeline.Snore;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** All the sound here is simulated. */
class AudioSensorTest {
  private static final int RATE = Downsampler.RATE;

  private final Random random = new Random(1);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "8000, 1, 8, false, false",
    "11025, 2, 16, false, false",
    "44100, 2, 24, false, true",
    "48000, 1, 32, false, false",
    "96000, 1, 32, true, true",
    "16000, 6, 64, true, false"
  })
  void everyLayoutGivesTheSameSnore(
      int rate, int channels, int bits, boolean floating, boolean extensible) throws IOException {
    double[] sound = sound(3, rate, AudioSensorTest::snoring);
    Timeline found = read(Wavs.of(sound, rate, channels, bits, floating, extensible));
    assertThat(found.millis()).isEqualTo(3000);
    assertThat(found.get(Track.SNORES)).hasSize(1);
    Snore snore = found.get(Track.SNORES).get(0);
    assertThat(snore.start()).isCloseTo(1000, within(50L));
    assertThat(snore.end()).isCloseTo(2000, within(50L));
    double meanSquare = Arrays.stream(sound).map(x -> x * x).sum() / rate;
    assertThat(snore.level()).isCloseTo(10 * Math.log10(meanSquare), within(0.6));
  }

  @Test
  void theRateCoversEveryMinuteAndNoSleepIsScored() throws IOException {
    Timeline found = read(Wavs.plain(sound(130, RATE, t -> t < 60 ? snoring(t) : 0)));
    assertThat(found.get(Track.SNORE_RATE))
        .containsExactly(
            new Reading(0, 60_000, 15),
            new Reading(60_000, 120_000, 0),
            new Reading(120_000, 130_000, 0));
    assertThat(found.has(Track.SLEEP)).isFalse();
  }

  @Test
  void aFanIsNoSnoreAndHidesNone() throws IOException {
    DoubleUnaryOperator fan = t -> t < 10 ? 0 : 0.02 * Math.sin(2 * Math.PI * 100 * t);
    double[] sound = sound(32, RATE, t -> fan.applyAsDouble(t) + (t > 20 ? snoring(t) : 0));
    assertThat(read(Wavs.plain(sound)).get(Track.SNORES))
        .extracting(snore -> Math.round(snore.start() / 1000.0))
        .containsExactly(21L, 25L, 29L);
  }

  @Test
  void lowNoiseIsASnoreOnlyIfItPulsesAtASteadyPace() throws IOException {
    double[] rumble =
        Butterworth.lowPass(500, RATE).apply(sound(3, RATE, t -> random.nextGaussian()));
    DoubleUnaryOperator burst = t -> t >= 1 && t < 2 ? 0.2 * rumble[(int) (t * RATE)] : 0;
    DoubleUnaryOperator pulsed = t -> burst.applyAsDouble(t) * Math.exp(-3 * (30 * t % 1));

    assertThat(read(Wavs.plain(sound(3, RATE, burst))).get(Track.SNORES)).isEmpty();
    assertThat(read(Wavs.plain(sound(3, RATE, pulsed))).get(Track.SNORES)).hasSize(1);
  }

  @Test
  void calibrationAndTheStartShiftTheSnores() throws IOException {
    byte[] wav = Wavs.plain(sound(3, RATE, AudioSensorTest::snoring));
    Snore plain = read(wav).get(Track.SNORES).get(0);
    var options = Map.of("full-scale", "94");
    var input = new Input(write(wav), "n", 5000L, null, options, List.of(), Set.of(), share -> {});
    Snore shifted = new AudioSensor().read(input).timeline().get(Track.SNORES).get(0);
    assertThat(shifted.start()).isEqualTo(plain.start() + 5000);
    assertThat(shifted.level()).isCloseTo(plain.level() + 94, within(0.11));
  }

  @ParameterizedTest
  @CsvSource({"10, 0", "15, 0.4", "22, 0.4"})
  void breathsGiveTheirRate(double perMinute, double exhaling) throws IOException {
    DoubleUnaryOperator breaths =
        t -> {
          double flow = Math.sin(2 * Math.PI * t * perMinute / 60);
          return 0.004 * flow * (flow > 0 ? 1 : exhaling) * random.nextGaussian();
        };
    Timeline found = read(Wavs.plain(sound(60, RATE, breaths)));
    assertThat(Span.seconds(found.get(Track.BREATHING))).isGreaterThan(50);
    assertThat(found.get(Track.BREATHING))
        .allSatisfy(span -> assertThat(span.perMinute()).isCloseTo(perMinute, within(0.5)));
    assertThat(found.get(Track.SNORES)).isEmpty();
  }

  @Test
  void noiseAndSilenceGiveNothing() throws IOException {
    for (double[] sound :
        List.of(sound(120, RATE, t -> 0), new double[40 * RATE], new double[80])) {
      Timeline found = read(Wavs.plain(sound));
      assertThat(found.get(Track.BREATHING)).isEmpty();
      assertThat(found.get(Track.SNORES)).isEmpty();
    }
  }

  @Test
  void aLengthLeftOpenMeansTheRestOfTheFile() throws IOException {
    for (int length : new int[] {0, -1, 0x7FFF_F000}) {
      byte[] wav = Wavs.plain(new double[RATE]);
      ByteBuffer.wrap(wav).order(ByteOrder.LITTLE_ENDIAN).putInt(Wavs.LENGTH_AT, length);
      assertThat(read(wav).millis()).isEqualTo(1000);
    }
  }

  @Test
  void rf64GivesItsLengthInAChunkOfItsOwn() throws IOException {
    byte[] wav = Wavs.plain(new double[RATE]);
    ByteBuffer wide = ByteBuffer.allocate(wav.length + 36).order(ByteOrder.LITTLE_ENDIAN);
    wide.put("RF64....WAVEds64".getBytes(US_ASCII)).putInt(28).putLong(0).putLong(RATE);
    wide.putLong(0).putInt(0).put(wav, 12, wav.length - 12).putInt(Wavs.LENGTH_AT + 36, -1);
    assertThat(read(wide.array()).millis()).isEqualTo(500);
  }

  @Test
  void badFilesAreRefused() {
    byte[] wav = Wavs.plain(new double[RATE]);
    refused(Arrays.copyOf(wav, 1056), "cut off: it has 1000 of its 16000 bytes");
    refused(Arrays.copyOf(wav, 30), "cut off before its sound starts");
    refused("time,x\n0,1\n1,2\n".getBytes(US_ASCII), "not a WAV file");
    refused(new byte[0], "not a WAV file");
    refused(Wavs.plain(new double[0]), "holds no sound");
    refused(Wavs.of(new double[99], 4000, 1, 16, false, false), "sampled at 4000 Hz");
    refused(Wavs.of(new double[99], RATE, 0, 16, false, false), "damaged header");
    double[] broken = new double[99];
    broken[50] = Double.NaN;
    refused(Wavs.of(broken, RATE, 1, 32, true, false), "is NaN");
    wav[32] = 0x55;
    refused(wav, "is compressed");
  }

  private void refused(byte[] file, String why) {
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(UserException.class)
        .hasMessageContaining(why);
  }

  /** The second of every four seconds holds pulses that ring at 200 and 700 Hz. */
  private static double snoring(double time) {
    double into = time % 4 - 1;
    double since = (40 * into + 15 * into * into) % 1 / (40 + 30 * into);
    double ring = Math.sin(2 * Math.PI * 200 * since) + 0.5 * Math.sin(2 * Math.PI * 700 * since);
    return into < 0 || into >= 1 ? 0 : 0.4 * Math.exp(-since / 0.004) * ring;
  }

  private double[] sound(int seconds, int rate, DoubleUnaryOperator source) {
    return IntStream.range(0, seconds * rate)
        .mapToDouble(i -> source.applyAsDouble((double) i / rate) + 0.001 * random.nextGaussian())
        .toArray();
  }

  private Path write(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("upload"), bytes);
  }

  private Timeline read(byte[] bytes) throws IOException {
    return Sensors.analyze(Sensors.named("audio"), Input.of(write(bytes))).timeline();
  }
}
