package org.wispsleep.analysis;

import java.util.List;
import org.wispsleep.sleep.stages.Stager;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.SleepSpan;
import org.wispsleep.timeline.SleepState;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** Makes a night's sleep agree with its postures, and stages it with any sensor's heart rate. */
final class JointSleep {
  private JointSleep() {}

  /**
   * The sleep of a night, with stages if its signals allow them.
   *
   * @param scorer the tracks of the sensor that gave the sleep. Stages rest on the same movement,
   *     since another sensor's may cover other times.
   */
  static Timeline staged(Timeline night, Timeline scorer, List<Interval> stays) {
    Timeline signals =
        taking(awakeWhileUp(night, scorer, stays), scorer, Track.ACTIVITY, Track.MOVEMENTS);
    return Stager.addTo(taking(signals, night, Track.HEART_RATE), null, null);
  }

  /** The sleep of a night, in step with the stages that one of its sensors gave. */
  static Timeline withGivenStages(Timeline night, Timeline scorer, List<Interval> stays) {
    return Stager.addTo(
        taking(awakeWhileUp(night, scorer, stays), night, Track.STAGES), null, null);
  }

  /** The same sleep, with the bed's own wherever the stays have none. Its stage is not known. */
  static Timeline completed(Timeline joint, Timeline bed, List<Interval> stays) {
    List<Interval> seen =
        stays.stream().filter(stay -> bed.inBed().stream().anyMatch(stay::overlaps)).toList();
    List<SleepSpan> sleep =
        Track.SLEEP.overlay(joint.get(Track.SLEEP), Track.SLEEP.within(Coverage.scored(bed), seen));
    sleep = Track.SLEEP.overlay(sleep, Coverage.scored(joint));
    return Stager.addTo(joint.with(Track.SLEEP, sleep), null, null);
  }

  /** A copy of a timeline, with those of some tracks that another has. */
  static Timeline taking(Timeline timeline, Timeline other, Track<?>... tracks) {
    Timeline more = timeline;
    for (Track<?> track : tracks) {
      more = other.has(track) ? more.withTrackOf(other, track) : more;
    }
    return more;
  }

  /** Postures and sleep alone. Nobody sleeps while the bed sees them up. */
  private static Timeline awakeWhileUp(Timeline night, Timeline scorer, List<Interval> stays) {
    List<PostureSpan> postures = whereabouts(night, scorer, stays);
    List<SleepSpan> up =
        postures.stream()
            .filter(span -> span.posture().outOfBed())
            .map(span -> new SleepSpan(span.start(), span.end(), SleepState.WAKE))
            .toList();
    return Timeline.over(night)
        .with(Track.POSTURES, postures)
        .with(Track.SLEEP, Track.SLEEP.overlay(night.get(Track.SLEEP), up));
  }

  /**
   * A bed that stayed empty says nothing about someone whom another sensor followed. They are taken
   * to lie down for as long as that sensor scored them.
   */
  private static List<PostureSpan> whereabouts(
      Timeline night, Timeline scorer, List<Interval> stays) {
    if (scorer.has(Track.POSTURES)) {
      return night.postures();
    }
    List<Interval> unseen =
        stays.stream().filter(stay -> night.inBed().stream().noneMatch(stay::overlaps)).toList();
    List<PostureSpan> blanked =
        Track.POSTURES.overlay(night.postures(), as(Posture.UNKNOWN, unseen));
    return Track.POSTURES.overlay(
        blanked, as(Posture.LYING, Track.SLEEP.within(Coverage.scored(scorer), unseen)));
  }

  private static List<PostureSpan> as(Posture posture, List<? extends Span> times) {
    return times.stream().map(time -> new PostureSpan(time.start(), time.end(), posture)).toList();
  }
}
