package org.wispsleep.sensor.audio;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Measured;
import org.wispsleep.sensor.Sensor;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Reading;
import org.wispsleep.timeline.Snore;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** A microphone by the bed. It gives snores and the rate of breathing, and never any sound. */
public final class AudioSensor implements Sensor {
  private static final String FULL_SCALE = "full-scale";
  private static final long MINUTE = 60_000;

  @Override
  public String name() {
    return "audio";
  }

  @Override
  public String files() {
    return "WAV";
  }

  @Override
  public Map<String, String> options() {
    return Map.of(
        FULL_SCALE, "the dB of sound pressure that 0 dBFS stands for; without it, levels are dBFS");
  }

  @Override
  public Measured read(Input input) {
    double fullScale = input.number(FULL_SCALE, 0, 200).orElse(0);
    try (InputStream in = input.open()) {
      WavHeader wav = WavHeader.read(in, Files.size(input.file()), input.name());
      Interval whole = extent(wav, input);
      List<Snore> snores = new ArrayList<>();
      var finder =
          new SoundFinder(
              sound -> {
                if (sound.isSnore()) {
                  snores.add(snore(sound, whole.start(), fullScale));
                }
              });
      var envelope = new Envelope(whole.start());
      var spectrogram = new Spectrogram(finder.andThen(envelope));
      WavSamples.read(in, wav, input.name(), Downsampler.from(wav.rate(), spectrogram));
      finder.finish();
      return Measured.of(
          Timeline.over(whole)
              .with(Track.SNORES, snores)
              .with(Track.SNORE_RATE, rates(snores, whole))
              .with(Track.BREATHING, Track.BREATHING.clip(envelope.finish(), whole)));
    } catch (IOException e) {
      throw TextFiles.failure(input.name(), e);
    }
  }

  private static Interval extent(WavHeader wav, Input input) {
    if (wav.millis() == 0) {
      throw UserException.invalid(input.name() + " holds no sound; check the recorder");
    }
    input.checkTimes(input.origin(), (double) (input.origin() + wav.millis()));
    return new Interval(input.origin(), input.origin() + wav.millis());
  }

  private static Snore snore(Sound sound, long origin, double fullScale) {
    return new Snore(
        origin + sound.start(), origin + sound.end(), tenths(sound.level() + fullScale));
  }

  /** The snores that start in each minute. A last part of a minute is scaled to a whole one. */
  private static List<Reading> rates(List<Snore> snores, Interval whole) {
    int[] counts = new int[(int) ((whole.millis() + MINUTE - 1) / MINUTE)];
    for (Snore snore : snores) {
      counts[(int) ((snore.start() - whole.start()) / MINUTE)]++;
    }
    List<Reading> rates = new ArrayList<>();
    for (int i = 0; i < counts.length; i++) {
      long start = whole.start() + i * MINUTE;
      long end = Math.min(whole.end(), start + MINUTE);
      rates.add(new Reading(start, end, tenths((double) counts[i] * MINUTE / (end - start))));
    }
    return rates;
  }

  private static double tenths(double value) {
    return Math.round(10 * value) / 10.0;
  }
}
