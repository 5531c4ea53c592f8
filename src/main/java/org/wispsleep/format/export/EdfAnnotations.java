package org.wispsleep.format.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.wispsleep.format.table.Times;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** A night's EDF+ annotations, each kept in the data record in which it begins. */
final class EdfAnnotations {
  /**
   * The tracks that are annotated. EDF+ has no standard text for these, so positions and movements
   * take the names that Luna gives to the annotations of the National Sleep Research Resource.
   */
  private static final List<Kind<?>> KINDS =
      List.of(
          new Kind<>(Track.POSTURES, span -> position(span.posture())),
          new Kind<>(Track.MOVEMENTS, span -> "movement"),
          new Kind<>(Track.RESTLESS, span -> "restless"),
          new Kind<>(Track.REPOSITIONS, span -> "reposition"),
          new Kind<>(Track.MISFITS, span -> "misfit"),
          new Kind<>(Track.SLEEP, span -> "estimated:" + span.state()),
          new Kind<>(Track.CYCLES, span -> "estimated:cycle"),
          new Kind<>(Track.STAGES, span -> "estimated:stage " + span.stage()),
          new Kind<>(Track.SNORES, span -> "snore"),
          new Kind<>(Track.DELTA_SLEEP, span -> "delta sleep"),
          new Kind<>(Track.PHASES, span -> "estimated:phase " + span.phase()),
          new Kind<>(Track.TRANSITIONS, span -> "estimated:transition"));

  private static final char DURATION = 21;
  private static final char END_OF_TEXT = 20;
  private static final char END_OF_LIST = 0;

  private final Span file;
  private final List<StringBuilder> records = new ArrayList<>();

  private record Kind<T extends Span>(Track<T> track, Function<T, String> text) {
    void annotate(Timeline timeline, EdfAnnotations annotations) {
      timeline.get(track).forEach(span -> annotations.add(span, text.apply(span)));
    }
  }

  EdfAnnotations(Origin origin, Night night) {
    file = EpochGrid.spanOf(night);
    for (long onset = 0; onset < file.millis(); onset += EpochGrid.MILLIS) {
      // Each record opens with an empty annotation that gives its own time.
      records.add(
          new StringBuilder("+" + seconds(onset) + END_OF_TEXT + END_OF_TEXT + END_OF_LIST));
    }
    // What the header cannot hold: any year, the offset from UTC, and any id.
    add(file.start(), "start:" + Times.format(file.start(), night.zone()));
    add(file.start(), "user:" + origin.user().replaceAll("\\p{Cntrl}", "_"));
    if (origin.simulated()) {
      add(file.start(), "simulated");
    }
    ZoneOffsetTransition change =
        night.zone().getRules().nextTransition(Instant.ofEpochMilli(file.start()));
    if (change != null && file.contains(change.getInstant().toEpochMilli())) {
      long time = change.getInstant().toEpochMilli();
      add(time, "clock change:" + Times.format(time, night.zone()));
    }
    KINDS.forEach(kind -> kind.annotate(night.timeline(), this));
  }

  void add(Span span, String text) {
    if (!file.contains(span.start())) {
      return;
    }
    long onset = span.start() - file.start();
    StringBuilder list =
        records.get((int) (onset / EpochGrid.MILLIS)).append('+').append(seconds(onset));
    if (span.millis() > 0) {
      list.append(DURATION).append(seconds(span.millis()));
    }
    list.append(END_OF_TEXT).append(text).append(END_OF_TEXT).append(END_OF_LIST);
  }

  private void add(long time, String text) {
    add(new Interval(time, time), text);
  }

  /** The signal that holds them, which is as wide as the fullest record needs. */
  EdfSignal signal() {
    int bytes = IntStream.range(0, records.size()).map(i -> bytes(i).length).max().orElseThrow();
    return new EdfSignal("EDF Annotations", "", "", (bytes + 1) / 2, Short.MIN_VALUE, 1);
  }

  byte[] bytes(int record) {
    return records.get(record).toString().getBytes(UTF_8);
  }

  private static String position(Posture posture) {
    if (posture.outOfBed()) {
      return "out of bed";
    }
    return "position:" + (posture == Posture.SITTING ? "upright" : posture);
  }

  private static String seconds(long millis) {
    return BigDecimal.valueOf(millis, 3).stripTrailingZeros().toPlainString();
  }
}
