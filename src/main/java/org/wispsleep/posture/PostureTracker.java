package org.wispsleep.posture;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;
import org.wispsleep.wisp.Second;

/** Turns seconds, in time order, into a posture track. Live beds and stored nights both use it. */
public final class PostureTracker {
  /** A longer silence is unknown; a shorter one keeps the posture before it. */
  public static final long LONGEST_GAP = 10_000;

  /** Enough for a new posture to be dated back over. */
  private static final int CHANGES_KEPT_LIVE = 4;

  private final Classifier classifier;
  private final Fit fit;
  private final @Nullable Smoother smoother;
  private final Changes changes = new Changes();
  private final MisfitWatch watch = new MisfitWatch();
  private @Nullable Second waiting;
  private boolean waitingMoved;
  private boolean started;
  private long end;
  private long lastDecided;

  /**
   * Starts a track.
   *
   * @param holds null for each second's own decision
   */
  public PostureTracker(PostureModel model, @Nullable Holds holds) {
    this.classifier = new Classifier(model);
    this.fit = new Fit(model.postures());
    this.smoother =
        holds == null
            ? null
            : new Smoother(classifier.looksAhead() ? holds.afterLookingAhead() : holds, changes);
  }

  public void accept(Second second, boolean moving) {
    if (!classifier.looksAhead()) {
      follow(second, classifier.decide(second, null), moving);
      return;
    }
    decideWaiting(second);
    waiting = second;
    waitingMoved = moving;
  }

  private void decideWaiting(@Nullable Second next) {
    Second second = waiting;
    if (second != null) {
      waiting = null;
      follow(second, classifier.decide(second, next), waitingMoved);
    }
  }

  /** Takes a second that has been decided. */
  void follow(Second second, Posture decision, boolean moving) {
    long time = second.start();
    long silence = started ? time - end : 0;
    if (!started || silence > (smoother == null ? 0 : LONGEST_GAP)) {
      interrupt();
      changes.set(started ? end : time, Posture.UNKNOWN);
      watch.resume(time);
      lastDecided = started ? lastDecided : time;
      started = true;
    }
    end = second.end();
    if (smoother == null) {
      changes.set(time, decision);
      return;
    }
    if (!moving) {
      watch.accept(time, fit.fits(second));
    }
    if (decision == Posture.UNKNOWN) {
      skipUnknownTags(time);
    } else {
      smoother.accept(time, decision, 1 + silence / Second.MILLIS, moving);
      lastDecided = end;
    }
  }

  /** Reads of tags that the model does not know are as good as silence. */
  private void skipUnknownTags(long time) {
    if (smoother != null && time - lastDecided > LONGEST_GAP) {
      smoother.interrupt();
      changes.set(lastDecided, Posture.UNKNOWN);
    }
  }

  /** The present posture, from when it began to the end of the newest second. */
  public PostureSpan now() {
    PostureSpan last = changes.last(end);
    return watch.misfit()
        ? new PostureSpan(watch.since(), end, Posture.UNKNOWN)
        : new PostureSpan(Math.max(last.start(), watch.since()), end, last.posture());
  }

  /** Whether the reads have fitted no trained posture for a long time. */
  public boolean misfit() {
    return watch.misfit();
  }

  /** Drops what a live bed no longer needs, so that it runs for months in bounded memory. */
  public void forgetPast() {
    changes.keepLast(CHANGES_KEPT_LIVE);
    watch.forgetPast();
  }

  /** Ends the recording, and gives its postures and misfits. */
  public Timeline finish() {
    decideWaiting(null);
    interrupt();
    List<PostureSpan> spans = changes.spans(end);
    List<Interval> misfits = watch.past();
    List<PostureSpan> unknown =
        misfits.stream()
            .map(misfit -> new PostureSpan(misfit.start(), misfit.end(), Posture.UNKNOWN))
            .toList();
    return Timeline.over(new Interval(spans.isEmpty() ? end : spans.get(0).start(), end))
        .with(Track.POSTURES, Track.POSTURES.overlay(spans, unknown))
        .with(Track.MISFITS, misfits);
  }

  private void interrupt() {
    if (smoother != null) {
      smoother.interrupt();
    }
    watch.pause(end);
  }
}
