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
import org.wispsleep.Internal;
import org.wispsleep.timeline.Days;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Nights;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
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
      Set.of(Track.POSTURES, Track.MOVEMENTS, Track.RESTLESS, Track.REPOSITIONS, Track.MISFITS);

  private NightMaker() {}

  /**
   * The night of a date, if there is one.
   *
   * @param bed the WISPs' tracks around that date; null if there are none
   * @param recordings in the order that they were added
   */
  public static Optional<Night> make(
      LocalDate date, ZoneId zone, @Nullable Timeline bed, List<Source> recordings) {
    return make(date, Days.of(zone), bed, recordings);
  }

  /** The same for someone whose days do not run from noon to noon in one zone. */
  @Internal
  public static Optional<Night> make(
      LocalDate date, Days days, @Nullable Timeline bed, List<Source> recordings) {
    Timeline presence = Timeline.over(Nights.context(date, days)).with(Track.POSTURES, List.of());
    for (Timeline part :
        Stream.concat(recordings.stream().map(Source::timeline), Stream.ofNullable(bed)).toList()) {
      presence =
          presence.with(
              Track.POSTURES, Track.POSTURES.overlay(presence.postures(), knownPostures(part)));
    }
    presence = presence.with(Track.MISFITS, bed == null ? List.of() : bed.get(Track.MISFITS));
    // A recording that tells postures says for itself whether anyone was there.
    List<Interval> recorded =
        recordings.stream()
            .map(Source::timeline)
            .filter(part -> knownPostures(part).isEmpty())
            .map(Interval::of)
            .toList();
    return Nights.on(date, presence, days, recorded).map(frame -> fill(frame, bed, recordings));
  }

  private static List<PostureSpan> knownPostures(Timeline source) {
    return source.postures().stream().filter(span -> span.posture() != Posture.UNKNOWN).toList();
  }

  private static Night fill(Night frame, @Nullable Timeline bed, List<Source> recordings) {
    Interval window = Interval.of(frame.timeline());
    List<Source> sources = new ArrayList<>(Source.bySensor(recordings, window));
    Timeline own = bed != null && bed.overlaps(window) ? Derived.addTo(bed.clip(window)) : null;
    if (own != null) {
      sources.add(new Source(BedModel.SENSOR, own));
    }
    Coverage coverage = new Coverage(frame.stays());
    Timeline night = Timeline.over(window);
    Map<String, String> used = new LinkedHashMap<>();
    for (Track<?> track : Track.all()) {
      Optional<Source> chosen = choose(track, sources, coverage);
      if (chosen.isPresent()) {
        night = night.withTrackOf(chosen.get().timeline(), track);
        used.put(track.name(), chosen.get().sensor());
      }
    }
    Optional<Source> scorer = choose(Track.SLEEP, sources, coverage);
    if (scorer.isPresent()) {
      Timeline joint = reconcile(night, scorer.get().timeline(), coverage, used);
      joint = own == null ? joint : JointSleep.completed(joint, own, frame.stays());
      night = JointSleep.taking(night, joint, Track.SLEEP, Track.STAGES);
    }
    return new Night(frame.date(), frame.zone(), night, frame.stays(), used);
  }

  /**
   * Settles sleep and stages, and notes where they are from. One sensor's stages stand if they
   * cover nearly as much as the sleep does, or if the sensors give none together.
   */
  private static Timeline reconcile(
      Timeline night, Timeline scorer, Coverage coverage, Map<String, String> used) {
    String stager = used.get(Track.STAGES.name());
    Timeline joint = JointSleep.withGivenStages(night, scorer, coverage.stays());
    if (stager != null
        && coverage.nears(Track.STAGES, night, coverage.millis(Track.SLEEP, scorer))) {
      used.put(Track.SLEEP.name(), stager);
    } else {
      Timeline together = JointSleep.staged(night, scorer, coverage.stays());
      if (together.has(Track.STAGES)) {
        joint = together;
        used.put(Track.STAGES.name(), COMBINED);
      }
      if (joint.has(Track.STAGES)) {
        used.merge(
            Track.SLEEP.name(),
            used.getOrDefault(Track.STAGES.name(), COMBINED),
            (one, other) -> one.equals(other) ? one : COMBINED);
      }
    }
    return joint;
  }

  private static Optional<Source> choose(Track<?> track, List<Source> sources, Coverage coverage) {
    List<Source> offers =
        new ArrayList<>(sources.stream().filter(source -> source.timeline().has(track)).toList());
    if (OF_THE_BED.contains(track)) {
      offers.sort(Comparator.comparing(source -> !source.sensor().equals(BedModel.SENSOR)));
    }
    long most =
        offers.stream()
            .mapToLong(offer -> coverage.millis(track, offer.timeline()))
            .max()
            .orElse(0);
    return offers.stream()
        .filter(offer -> coverage.nears(track, offer.timeline(), most))
        .findFirst();
  }
}
