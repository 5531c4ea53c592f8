package org.wispsleep.analysis;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Nights;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/**
 * Puts one night together from a bed's tracks and other sensors' recordings, each track from one
 * sensor.
 */
public final class NightMaker {
  /** The sensor named for a track that follows from the tracks of several. */
  private static final String COMBINED = "combined";

  /** The bed is preferred for these, and the newest recording for the rest. */
  private static final Set<Track<?>> OF_THE_BED =
      Set.of(Track.POSTURES, Track.MOVEMENTS, Track.RESTLESS, Track.MISFITS);

  /** A preferred sensor gives way to one that covers clearly more of the stays. */
  private static final double NEARLY = 0.8;

  private NightMaker() {}

  /**
   * The night of a date, if there is one.
   *
   * @param bed the WISPs' tracks around that date; null if there are none
   * @param recordings in the order that they were added
   */
  public static Optional<Night> make(
      LocalDate date, ZoneId zone, @Nullable Timeline bed, List<Source> recordings) {
    List<Source> others = Source.bySensor(recordings);
    Timeline presence = Timeline.over(Nights.context(date, zone)).with(Track.POSTURES, List.of());
    for (Timeline part :
        Stream.concat(recordings.stream().map(Source::timeline), Stream.ofNullable(bed)).toList()) {
      presence = withKnownPostures(presence, part);
    }
    presence = presence.with(Track.MISFITS, bed == null ? List.of() : bed.get(Track.MISFITS));
    List<Interval> recorded =
        recordings.stream().map(source -> Interval.of(source.timeline())).toList();
    return Nights.on(date, presence, zone, recorded).map(frame -> fill(frame, bed, others));
  }

  private static Timeline withKnownPostures(Timeline presence, Timeline source) {
    List<PostureSpan> known =
        source.postures().stream().filter(span -> span.posture() != Posture.UNKNOWN).toList();
    return known.isEmpty()
        ? presence
        : presence.with(Track.POSTURES, Track.POSTURES.overlay(presence.postures(), known));
  }

  private static Night fill(Night frame, @Nullable Timeline bed, List<Source> others) {
    Interval window = Interval.of(frame.timeline());
    List<Source> sources = new ArrayList<>();
    others.forEach(
        source -> sources.add(new Source(source.sensor(), source.timeline().clip(window))));
    if (bed != null) {
      sources.add(new Source(BedModel.SENSOR, Derived.addTo(bed.clip(window))));
    }
    sources.removeIf(source -> source.timeline().millis() == 0);

    Timeline night = Timeline.over(window);
    Map<String, String> used = new LinkedHashMap<>();
    for (Track<?> track : Track.all()) {
      Optional<Source> chosen = choose(track, sources, frame.stays());
      if (chosen.isPresent()) {
        night = night.withTrackOf(chosen.get().timeline(), track);
        used.put(track.name(), chosen.get().sensor());
      }
    }
    Timeline whole = Derived.reconcile(night);
    Track.all().stream()
        .filter(whole::has)
        .forEach(track -> used.putIfAbsent(track.name(), COMBINED));
    if (whole.has(Track.STAGES)) {
      used.put(Track.SLEEP.name(), used.getOrDefault(Track.STAGES.name(), COMBINED));
    }
    return new Night(frame.date(), frame.zone(), whole, frame.stays(), used);
  }

  private static Optional<Source> choose(
      Track<?> track, List<Source> sources, List<Interval> stays) {
    List<Source> offers =
        new ArrayList<>(sources.stream().filter(source -> source.timeline().has(track)).toList());
    if (OF_THE_BED.contains(track)) {
      offers.sort(Comparator.comparing(source -> !source.sensor().equals(BedModel.SENSOR)));
    }
    long most =
        offers.stream()
            .mapToLong(source -> covered(track, source.timeline(), stays))
            .max()
            .orElse(0);
    return offers.stream()
        .filter(source -> covered(track, source.timeline(), stays) >= NEARLY * most)
        .findFirst();
  }

  private static long covered(Track<?> track, Timeline timeline, List<Interval> stays) {
    return known(track, timeline).stream()
        .mapToLong(span -> stays.stream().mapToLong(span::overlap).sum())
        .sum();
  }

  /** A rate covers the time that has one. A sensor that tells postures covers the time in bed. */
  private static List<? extends Span> known(Track<?> track, Timeline timeline) {
    if (track == Track.BREATHING || track == Track.HEART_RATE) {
      return timeline.get(track);
    }
    return timeline.has(Track.POSTURES)
        ? timeline.postures().stream().filter(span -> span.posture().inBed()).toList()
        : List.of(timeline);
  }
}
