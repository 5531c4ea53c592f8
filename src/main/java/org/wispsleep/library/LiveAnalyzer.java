package org.wispsleep.library;

import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import org.wispsleep.analysis.BedModel;
import org.wispsleep.analysis.LiveTracker;
import org.wispsleep.analysis.Rules;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.ModelFile;
import org.wispsleep.timeline.LiveState;
import org.wispsleep.wisp.Read;

/**
 * Follows one bed's WISP reads as they come, with the code that the service runs.
 *
 * <p>It starts no thread, so ask for {@link #state} or {@link #takeChanges} about once a second,
 * also while no reads come. After ten seconds without a read, by its clock, the state is {@code
 * unknown}. It is thread-safe: one thread may give reads while another asks.
 */
public final class LiveAnalyzer {
  private final BedModel model;
  private final List<Integer> tags;
  private final InstantSource clock;
  private final LiveTracker tracker;
  private LiveTimeline timeline;

  private LiveAnalyzer(BedModel model, InstantSource clock) {
    long now = clock.millis();
    this.model = model;
    this.tags = model.posture().tags();
    this.clock = clock;
    this.tracker = new LiveTracker(Rules.DEFAULT, now);
    this.timeline = new LiveTimeline(model, now);
    tracker.use(model);
  }

  /**
   * Starts to listen, by the system's clock.
   *
   * @param model the bed's posture model, from {@code wispsleep train posture} or the service
   * @throws UserException if the file is not a posture model for WISPs
   */
  public static LiveAnalyzer start(Path model) {
    return start(model, InstantSource.system());
  }

  /**
   * Starts to listen, by another clock, as in a replay or a test.
   *
   * @param model the bed's posture model, from {@code wispsleep train posture} or the service
   * @param clock times the silences; it need not agree with the reads' own times
   * @throws UserException if the file is not a posture model for WISPs
   */
  public static LiveAnalyzer start(Path model, InstantSource clock) {
    ModelFile file = ModelFile.read(model);
    if (!file.task().equals(ModelFile.POSTURE) || !file.sensor().equals(BedModel.SENSOR)) {
      throw UserException.invalid(
          "%s is a %s model for the sensor %s, but live reads need a posture model for wisp; make one with `wispsleep train posture`"
              .formatted(file.name(), file.task(), file.sensor()));
    }
    return new LiveAnalyzer(file.as(BedModel.class), clock);
  }

  /** The serial numbers of the tags that the model knows, rising. */
  public List<Integer> tags() {
    return tags;
  }

  /**
   * Takes the next read. Reads must come in time order, though a few seconds' disorder is borne.
   *
   * @return false if it was ignored, as it holds no acceleration from one of the {@link #tags}
   * @throws UserException if its time is over 5 s before the newest read's, or over 32 days after
   *     it. The read is then not taken. If the reader's clock was set, call {@link #takeResult},
   *     after which any time will do.
   */
  public synchronized boolean accept(Read read) {
    if (!read.epc().isAcceleration() || !tags.contains(read.tag())) {
      return false;
    }
    long now = clock.millis();
    timeline.accept(read, now);
    // A silence that nobody asked about is still a change.
    tracker.state(now);
    tracker.accept(read, now);
    return true;
  }

  /** The bed at this moment. An unknown state has its {@linkplain LiveState#reason reason}. */
  public synchronized LiveState state() {
    return tracker.state(clock.millis());
  }

  /** The changes of state since the last call, oldest first. Only the newest 1,000 are kept. */
  public synchronized List<LiveState> takeChanges() {
    tracker.state(clock.millis());
    return tracker.takeChanges();
  }

  /**
   * The timeline from the start, or from the last call, until now. A silence is {@code unknown},
   * also at either end. The live state runs on. Sleep is scored within each result, so take one a
   * day while the bed is empty; until then the timeline grows with each posture and movement.
   */
  public synchronized Result takeResult() {
    long now = clock.millis();
    LiveTimeline finished = timeline;
    timeline = new LiveTimeline(model, now);
    return new Result(finished.finish(now));
  }
}
