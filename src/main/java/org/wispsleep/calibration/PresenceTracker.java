package org.wispsleep.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wispsleep.movement.MovementDetector;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;
import org.wispsleep.wisp.Second;
import org.wispsleep.wisp.TagSamples;

/**
 * Turns seconds, in time order, into presence, movements and repositions, with no labels.
 *
 * <p>The bed is occupied while its tags are tilted from the empty bed by a good part of what its
 * sleepers usually tilt them by. The empty bed's tilt is followed only while it is empty, so it
 * never drifts onto someone who lies still.
 */
public final class PresenceTracker {
  /** A longer silence is unknown, in seconds. */
  private static final int LONGEST_GAP = 10;

  /** Presence rests on the stillness since the last movement, of at most this many seconds. */
  private static final int WINDOW = 20;

  /** An episode is judged after this much stillness, or the lesser if the next one begins. */
  private static final int SETTLED = 45;

  private static final int BRIEFLY_SETTLED = 12;

  /** The time constants of the empty bed's tilt and of the usual one, in seconds. */
  private static final double EMPTY_FOLLOWS = 600;

  private static final long USUAL_FOLLOWS = 4 * 3600;

  /** The first guess at the usual tilt counts as this many seconds of use. */
  private static final long GUESS = 300;

  /** Among this many tags, a missing one has a neighbour that sees much the same. */
  private static final int ENOUGH_TAGS = 4;

  private static final int FOLLOWED_EVERY = 10;

  private final List<TagTilt> tags;
  private final MovementDetector movements;
  private final List<PostureSpan> postures = new ArrayList<>();
  private final List<Interval> repositions = new ArrayList<>();
  private List<TagTilt> usable;
  private Set<Integer> shakeable;
  private @Nullable Episode episode;
  private Posture posture = Posture.UNKNOWN;
  private boolean started;
  private long since;
  private long end;
  private long lastTold;
  private long stillSince;
  private long occupied;

  public PresenceTracker(Calibration calibration, double movementCut) {
    this.tags = calibration.tags().stream().map(TagTilt::new).toList();
    this.usable = tags;
    this.shakeable = Set.copyOf(calibration.serials());
    this.movements = new MovementDetector(calibration.movement(), movementCut);
  }

  public void accept(Second second) {
    long now = Math.floorDiv(second.start(), Second.MILLIS);
    if (!started || now - end > LONGEST_GAP) {
      resume(now);
    }
    end = now + 1;
    for (TagTilt tag : tags) {
      tag.add(now, samplesOf(tag, second));
    }
    chooseTags();
    boolean moving =
        movements.accept(shakeable.size() == tags.size() ? second : second.only(shakeable));
    if (moving) {
      settleIfBrieflyStill(now - 1);
      begin(now).shook(end);
      stillSince = end;
    } else if (hasSlid()) {
      begin(now - 4).slid(end);
      stillSince = end - 2;
    } else if (episode != null && end - stillSince >= (episode.wasShaken() ? SETTLED : WINDOW)) {
      settle(end);
    }
    decide();
    if (now % FOLLOWED_EVERY == 0 && end - stillSince > 60) {
      follow();
    }
  }

  /** The present posture, from when it began to the end of the newest second. */
  public PostureSpan now() {
    return new PostureSpan(since * Second.MILLIS, end * Second.MILLIS, posture);
  }

  /** Ends the recording, and gives its tracks. */
  public Timeline finish() {
    settleIfBrieflyStill(end);
    List<PostureSpan> all = new ArrayList<>(postures);
    all.add(now());
    all.removeIf(span -> span.millis() <= 0);
    return Timeline.over(
            new Interval(all.isEmpty() ? now().end() : all.get(0).start(), now().end()))
        .with(Track.POSTURES, all)
        .with(Track.MOVEMENTS, movements.finish())
        .with(Track.REPOSITIONS, repositions);
  }

  private static @Nullable TagSamples samplesOf(TagTilt tag, Second second) {
    for (TagSamples samples : second.tags()) {
      if (samples.tag() == tag.tag()) {
        return samples;
      }
    }
    return null;
  }

  private void resume(long now) {
    if (started) {
      settleIfBrieflyStill(end);
      become(Posture.UNKNOWN, end);
    } else {
      since = now;
    }
    started = true;
    episode = null;
    stillSince = now;
    lastTold = now;
  }

  /** One tag that shakes for long while another is still has a fault of its own. */
  private void chooseTags() {
    double stillest = Double.MAX_VALUE;
    for (TagTilt tag : tags) {
      double shaking = tag.shaking(end - WINDOW, end);
      stillest = shaking > 0 && !tag.hasFailed() ? Math.min(stillest, shaking) : stillest;
    }
    List<TagTilt> sound = new ArrayList<>(tags.size());
    for (TagTilt tag : tags) {
      boolean noisy =
          stillest < 1.4 * Math.max(1, tag.shaking(end - WINDOW, end) / 6)
              && tag.shaking(end - WINDOW, end - WINDOW / 2) > 4
              && tag.shaking(end - WINDOW / 2, end) > 4;
      if (!tag.hasFailed() && !noisy) {
        sound.add(tag);
      }
    }
    if (sound.size() < tags.size() || shakeable.size() < tags.size()) {
      shakeable = sound.stream().map(TagTilt::tag).collect(Collectors.toSet());
    }
    sound.removeIf(TagTilt::isDisplaced);
    usable = sound;
  }

  /** A gentle turn, a hoist or the bed's motor tilts the tags without shaking them. */
  private boolean hasSlid() {
    for (TagTilt tag : usable) {
      Tilt recent = tag.mean(end - 4, end);
      Tilt earlier = tag.mean(Math.max(stillSince, end - WINDOW), end - 6);
      if (recent != null && earlier != null && recent.minus(earlier).clearlyExceeds(1.5)) {
        return true;
      }
    }
    return false;
  }

  private Episode begin(long time) {
    if (episode == null) {
      episode = new Episode(tags, stillSince, time, posture.inBed());
    }
    return episode;
  }

  private void settleIfBrieflyStill(long time) {
    if (time - stillSince >= BRIEFLY_SETTLED) {
      settle(time);
    }
  }

  private void settle(long time) {
    Episode over = episode;
    if (over == null) {
      return;
    }
    episode = null;
    List<TagTilt> tipped = over.tipped(usable, stillSince, time);
    tipped.forEach(TagTilt::displace);
    usable.removeAll(tipped);
    boolean stayedInBed =
        over.beganInBed() && posture.inBed() && since * Second.MILLIS <= over.span().start();
    if (stayedInBed && tipped.isEmpty() && over.movedTheBody(usable, stillSince, time)) {
      repositions.add(over.span());
    }
  }

  private void decide() {
    // Under a pump the bed is never still, but its shaking averages out.
    boolean restless =
        episode != null
            && end - episode.span().start() / Second.MILLIS > 2 * WINDOW
            && end - stillSince < 3;
    long from = restless ? end - WINDOW : Math.max(stillSince, end - WINDOW);
    if (!BedLoad.of(usable, end - LONGEST_GAP, end, null).canTell()) {
      if (end - lastTold > LONGEST_GAP) {
        become(Posture.UNKNOWN, lastTold);
      }
      return;
    }
    lastTold = end;
    BedLoad load = BedLoad.of(usable, from, end, episode);
    // A tag that is only late must not pass for a missing one.
    if (end - from < 2 || !load.canTell() || (end - from < 4 && load.tags() < usable.size())) {
      return;
    }
    Posture next = judge(load, end - from);
    if (next != posture) {
      become(
          next,
          posture != Posture.UNKNOWN && episode != null && !restless
              ? Math.min(end, episode.span().end() / Second.MILLIS)
              : from);
    }
  }

  private Posture judge(BedLoad load, long seconds) {
    boolean everyTag = load.tags() == tags.size() || load.tags() >= ENOUGH_TAGS;
    if (!everyTag && seconds >= WINDOW && load.isDoubtful() && !posture.outOfBed()) {
      return Posture.UNKNOWN;
    }
    if (posture == Posture.UNKNOWN) {
      return judgeAfresh(load, everyTag, seconds >= LONGEST_GAP);
    }
    if (posture.inBed()) {
      // A tag that drops out changes the load too, but nobody leaves without moving the bed.
      return load.isClearlyEmpty(everyTag) && (everyTag || episode != null)
          ? Posture.EMPTY
          : posture;
    }
    // Tilt with no shaking may be a loose tag, which shows once the bed has settled.
    return load.isClearlyOccupied() && (episode == null || episode.wasShaken())
        ? Posture.LYING
        : posture;
  }

  /** With no earlier state to keep, the nearer one is taken once there are enough reads. */
  private static Posture judgeAfresh(BedLoad load, boolean everyTag, boolean enough) {
    if (load.isClearlyOccupied() || (enough && load.isNearerOccupied())) {
      return Posture.LYING;
    }
    return load.isClearlyEmpty(everyTag) || (enough && everyTag) ? Posture.EMPTY : Posture.UNKNOWN;
  }

  private void become(Posture next, long time) {
    if (next != posture) {
      long at = Math.max(since, time);
      postures.add(new PostureSpan(since * Second.MILLIS, at * Second.MILLIS, posture));
      posture = next;
      since = at;
    }
  }

  private void follow() {
    occupied += posture.inBed() ? FOLLOWED_EVERY : 0;
    for (TagTilt tag : tags) {
      Tilt mean = shakeable.contains(tag.tag()) ? tag.mean(end - 30, end) : null;
      if (mean != null && posture.outOfBed()) {
        tag.followEmpty(mean, FOLLOWED_EVERY / EMPTY_FOLLOWS);
      } else if (mean != null && posture.inBed() && !tag.isDisplaced()) {
        tag.followOccupied(
            mean, (double) FOLLOWED_EVERY / Math.min(USUAL_FOLLOWS, GUESS + occupied));
      }
    }
  }
}
