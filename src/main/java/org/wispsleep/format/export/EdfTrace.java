package org.wispsleep.format.export;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.Breathing;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.Reading;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Track;

/**
 * A track drawn as an EDF signal with a sample a second.
 *
 * @param value a span's physical value; null for no data
 * @param between the value where the track has no span; null for no data
 * @param <T> the track's span
 */
record EdfTrace<T extends Span>(
    Track<T> track,
    EdfSignal signal,
    Function<T, @Nullable Number> value,
    @Nullable Number between) {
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

  /** A night gets those whose track it has. */
  static final List<EdfTrace<?>> ALL =
      List.of(
          new EdfTrace<>(
              Track.POSTURES,
              new EdfSignal(
                  "Position",
                  "0 empty 1 supine 2 left 3 prone 4 right 5 sitting 6 lying 7 chair 8 walking",
                  "",
                  Epoch.SECONDS,
                  -1,
                  5000),
              span -> CODES.contains(span.posture()) ? CODES.indexOf(span.posture()) : null,
              null),
          new EdfTrace<>(
              Track.MOVEMENTS,
              new EdfSignal(
                  "Movement", "Peak level of a movement, 0 to 1", "", Epoch.SECONDS, -1, 10_000),
              Movement::level,
              0),
          new EdfTrace<>(
              Track.BREATHING,
              new EdfSignal("Breathing rate", "", "1/min", Epoch.SECONDS, -1, 100),
              Breathing::perMinute,
              null),
          new EdfTrace<>(
              Track.HEART_RATE,
              new EdfSignal("Heart rate", "", "1/min", Epoch.SECONDS, -1, 100),
              Reading::value,
              null),
          new EdfTrace<>(
              Track.RMSSD,
              new EdfSignal("RMSSD", "", "ms", Epoch.SECONDS, -1, 100),
              Reading::value,
              null),
          new EdfTrace<>(
              Track.SDANN,
              new EdfSignal("SDANN", "", "ms", Epoch.SECONDS, -1, 100),
              Reading::value,
              null),
          new EdfTrace<>(
              Track.MOTION_INDEX,
              new EdfSignal("Motion index", "", "%", Epoch.SECONDS, -1, 500),
              Reading::value,
              null),
          new EdfTrace<>(
              Track.BANDS,
              new EdfSignal("Delta share", "", "%", Epoch.SECONDS, -1, 500),
              bands -> 100 * bands.delta(),
              null));

  /** Writes one data record. A sample takes the span that covers most of its second. */
  void write(Epoch epoch, ByteBuffer out) {
    List<T> spans = epoch.spans(track);
    for (long time = epoch.start(); time < epoch.end(); time += 1000) {
      Interval second = new Interval(time, time + 1000);
      Optional<T> span =
          spans.stream().filter(second::overlaps).max(Comparator.comparingLong(second::overlap));
      Number sample = span.isPresent() ? value.apply(span.get()) : between;
      out.putShort(sample == null ? EdfSignal.NO_DATA : signal.encode(sample.doubleValue()));
    }
  }
}
