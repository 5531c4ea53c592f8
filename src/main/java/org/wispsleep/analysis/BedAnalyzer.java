package org.wispsleep.analysis;

import java.util.LongSummaryStatistics;
import java.util.function.Consumer;
import org.wispsleep.Internal;
import org.wispsleep.breathing.RadioBreathing;
import org.wispsleep.calibration.Calibration;
import org.wispsleep.calibration.PresenceTracker;
import org.wispsleep.movement.MovementDetector;
import org.wispsleep.movement.ThresholdLearner;
import org.wispsleep.posture.PostureTracker;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;
import org.wispsleep.wisp.Read;
import org.wispsleep.wisp.Second;
import org.wispsleep.wisp.Seconds;

/** Turns a bed's reads, in time order, into postures and movements, whether live or stored. */
public final class BedAnalyzer implements Consumer<Read> {
  private final Seconds seconds = new Seconds(this::analyze);
  private final MovementDetector movements;
  private final PostureTracker postures;
  private boolean moving;

  public BedAnalyzer(BedModel model, Rules rules) {
    this.movements = new MovementDetector(model.movement(), rules.movementCut());
    this.postures = new PostureTracker(model.posture(), rules.holds());
  }

  @Override
  public void accept(Read read) {
    seconds.accept(read);
  }

  private void analyze(Second second) {
    moving = movements.accept(second);
    postures.accept(second, moving);
  }

  /** The present posture, from when it began to the end of the newest whole second. */
  public PostureSpan posture() {
    return postures.now();
  }

  /** Whether the bed moved in the newest whole second. */
  public boolean moving() {
    return moving;
  }

  /** Whether the reads have fitted no trained posture for a long time. */
  public boolean misfit() {
    return postures.misfit();
  }

  /** Drops what a live bed no longer needs, so that it runs for months in bounded memory. */
  public void forgetPast() {
    movements.forgetPast();
    postures.forgetPast();
  }

  /** Ends the recording, and gives its timeline. */
  public Timeline finish() {
    seconds.flush();
    return postures.finish().with(Track.MOVEMENTS, movements.finish());
  }

  /**
   * The timeline of stored reads, with breathing if the rules ask for it.
   *
   * @param reads gives the reads to its argument, in time order; it may be called twice
   */
  public static Timeline stored(Consumer<Consumer<Read>> reads, BedModel model, Rules rules) {
    BedAnalyzer analyzer = new BedAnalyzer(model, rules);
    reads.accept(analyzer);
    Timeline timeline = analyzer.finish();
    return rules.breathing() ? RadioBreathing.addTo(timeline, reads) : timeline;
  }

  /**
   * The movements of a recording that has no model. Most of a night is still, so the thresholds are
   * learnt from the recording itself.
   *
   * @param reads gives the reads to its argument, in time order; it is called twice
   */
  public static Timeline untrained(Consumer<Consumer<Read>> reads, Rules rules) {
    ThresholdLearner learner = new ThresholdLearner();
    LongSummaryStatistics starts = new LongSummaryStatistics();
    bySecond(
        reads,
        second -> {
          learner.add(second);
          starts.accept(second.start());
        });
    MovementDetector detector = new MovementDetector(learner.thresholds(), rules.movementCut());
    bySecond(reads, detector::accept);
    return Timeline.over(new Interval(starts.getMin(), starts.getMax() + Second.MILLIS))
        .with(Track.MOVEMENTS, detector.finish());
  }

  /** Presence, movements and repositions from a bed's calibration alone. */
  @Internal
  public static Timeline zeroed(
      Consumer<Consumer<Read>> reads, Calibration calibration, Rules rules) {
    PresenceTracker tracker = new PresenceTracker(calibration, rules.movementCut());
    bySecond(reads, tracker::accept);
    return tracker.finish();
  }

  private static void bySecond(Consumer<Consumer<Read>> reads, Consumer<Second> next) {
    Seconds seconds = new Seconds(next);
    reads.accept(seconds);
    seconds.flush();
  }
}
