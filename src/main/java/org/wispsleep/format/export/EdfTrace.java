package org.wispsleep.format.export;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.Breathing;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.Reading;
import org.wispsleep.timeline.Snore;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/**
 * A track drawn as an EDF signal with a sample a second.
 *
 * @param value a span's physical value; null for no data
 * @param <T> the track's span
 */
record EdfTrace<T extends Span>(
    Track<T> track, EdfSignal signal, Function<T, @Nullable Number> value) {
  /** Files keep these numbers, from 0, so a new posture goes last. */
  private static final List<Posture> CODES =
      List.of(
          Posture.EMPTY,
          Posture.SUPINE,
          Posture.LEFT,
          Posture.PRONE,
          Posture.RIGHT,
          Posture.SITTING,
          Posture.LYING,
          Posture.CHAIR,
          Posture.WALKING);

  private static final List<EdfTrace<?>> FIXED =
      List.of(
          new EdfTrace<>(
              Track.POSTURES,
              new EdfSignal(
                  "Position",
                  "0 empty 1 supine 2 left 3 prone 4 right 5 sitting 6 lying 7 chair 8 walking",
                  "",
                  EpochGrid.SECONDS,
                  -1,
                  5000),
              span -> CODES.contains(span.posture()) ? CODES.indexOf(span.posture()) : null),
          new EdfTrace<>(
              Track.MOVEMENTS,
              new EdfSignal(
                  "Movement",
                  "Peak level of a movement, 0 to 1",
                  "",
                  EpochGrid.SECONDS,
                  -1,
                  10_000),
              Movement::level),
          new EdfTrace<>(
              Track.BREATHING, signal("Breathing rate", "1/min", -1, 100), Breathing::perMinute),
          readings(Track.HEART_RATE, signal("Heart rate", "1/min", -1, 100)),
          readings(Track.RMSSD, signal("RMSSD", "ms", -1, 100)),
          readings(Track.SDANN, signal("SDANN", "ms", -1, 100)),
          readings(Track.MOTION_INDEX, signal("Motion index", "%", -1, 500)),
          band(Band.DELTA),
          band(Band.THETA),
          band(Band.ALPHA),
          band(Band.SIGMA),
          band(Band.BETA),
          readings(Track.SNORE_RATE, signal("Snore rate", "1/min", -1, 100)),
          new EdfTrace<>(Track.SNORES, signal("Snore level", "dB", -200, 100), Snore::level));

  /** The traces of the tracks that a night has. */
  static List<EdfTrace<?>> of(Timeline night) {
    return Stream.concat(FIXED.stream(), Stream.of(activity(night)))
        .filter(trace -> night.has(trace.track()))
        .toList();
  }

  /** Writes one data record. A sample takes the span that covers most of its second. */
  void write(Slice epoch, ByteBuffer out) {
    for (long time = epoch.start(); time < epoch.end(); time += 1000) {
      Number sample = sample(new Slice(epoch.night(), time, time + 1000));
      out.putShort(sample == null ? EdfSignal.NO_DATA : signal.encode(sample.doubleValue()));
    }
  }

  private @Nullable Number sample(Slice second) {
    Optional<T> span = second.spans(track).stream().max(Comparator.comparingLong(second::overlap));
    if (span.isPresent()) {
      return value.apply(span.get());
    }
    return track == Track.MOVEMENTS && !second.isSilent() ? 0 : null;
  }

  /** The unit is the sensor's own, so the scale is the finest power of ten that holds the night. */
  private static EdfTrace<?> activity(Timeline night) {
    double peak = night.get(Track.ACTIVITY).stream().mapToDouble(Reading::value).max().orElse(0);
    int decimals = 4;
    while (decimals > -3 && peak * Math.pow(10, decimals) > 55_000) {
      decimals--;
    }
    int least = -(int) Math.pow(10, Math.max(0, -decimals));
    return readings(Track.ACTIVITY, signal("Activity", "", least, Math.pow(10, decimals)));
  }

  private static EdfTrace<?> band(Band band) {
    return new EdfTrace<>(
        Track.BANDS, signal(band.title() + " share", "%", -1, 500), band::percent);
  }

  private static EdfTrace<?> readings(Track<Reading> track, EdfSignal signal) {
    return new EdfTrace<>(track, signal, Reading::value);
  }

  private static EdfSignal signal(String label, String unit, int least, double steps) {
    return new EdfSignal(label, "", unit, EpochGrid.SECONDS, least, steps);
  }
}
