package org.wispsleep.analysis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.wispsleep.Internal;
import org.wispsleep.posture.PostureTracker;
import org.wispsleep.timeline.LiveState;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Presence;
import org.wispsleep.wisp.Read;
import org.wispsleep.wisp.Second;

/**
 * Follows one bed's reads as they come, and tells its state at any moment. Every {@code now} is by
 * the host's clock, which need not agree with the reads' times. Not thread-safe.
 */
@Internal
public final class LiveTracker {
  /** A time this far before the newest one means that a clock was set back. */
  private static final long STEP_BACK = 5_000;

  /** Only a replay changes state faster than the changes are taken. */
  private static final int CHANGES_KEPT = 1_000;

  private static final long NEVER = Long.MIN_VALUE / 2;

  private final Rules rules;
  private final Deque<LiveState> changes = new ArrayDeque<>();
  private @Nullable BedModel model;
  private @Nullable BedAnalyzer analyzer;
  private Set<Integer> trainedTags = Set.of();
  private long started;
  private long heard = NEVER;
  private long latest;
  private long silentBeforeStart;
  private long newestRead = NEVER;
  private long newestTrainedRead = NEVER;
  private long resumed = NEVER;
  private LiveState state;

  /** Starts with no model. */
  public LiveTracker(Rules rules, long now) {
    this.rules = rules;
    this.started = now;
    this.latest = now;
    this.state = LiveState.unknown(now, LiveState.Reason.STARTING);
  }

  /** Starts the analysis afresh with a model, or stops it. */
  public void use(@Nullable BedModel newModel) {
    model = newModel;
    analyzer = newModel == null ? null : new BedAnalyzer(newModel, rules);
    trainedTags = newModel == null ? Set.of() : Set.copyOf(newModel.posture().tags());
    newestTrainedRead = NEVER;
  }

  public @Nullable BedModel model() {
    return model;
  }

  /** When this began to listen. */
  public long started() {
    return started;
  }

  /** Carries on a silence from before the start. It counts only until a read comes. */
  public void resumeSilence(long since) {
    silentBeforeStart = Math.max(0, started - since);
  }

  public void accept(Read read, long now) {
    followClock(now);
    if (read.time() < newestRead - STEP_BACK) {
      use(model);
      newestRead = read.time() - 1;
      resumed = NEVER;
    }
    if (read.time() - newestRead > PostureTracker.LONGEST_GAP
        || (state.reason() == LiveState.Reason.SILENT
            && now - heard > PostureTracker.LONGEST_GAP)) {
      resumed = Second.startOf(read.time());
    }
    boolean nextSecond = Second.startOf(read.time()) > newestRead;
    // Reads whose time stands still never finish a second, so they must not hide a silence.
    if (read.time() > newestRead) {
      newestRead = read.time();
      heard = now;
    }
    if (analyzer != null) {
      if (newestTrainedRead == NEVER || trainedTags.contains(read.tag())) {
        newestTrainedRead = newestRead;
      }
      analyzer.accept(read);
      if (nextSecond) {
        analyzer.forgetPast();
        become(stateOf(analyzer));
      }
    }
  }

  public LiveState state(long now) {
    followClock(now);
    if (now - Math.max(heard, started) > PostureTracker.LONGEST_GAP) {
      long since = heard == NEVER ? started - silentBeforeStart : heard;
      become(LiveState.unknown(since, LiveState.Reason.SILENT));
    } else if (analyzer == null && heard != NEVER && state.reason() != LiveState.Reason.UNTRAINED) {
      become(LiveState.unknown(now, LiveState.Reason.UNTRAINED));
    }
    return state;
  }

  /** The changes of state since the last call. */
  public List<LiveState> takeChanges() {
    List<LiveState> taken = changes.isEmpty() ? List.of() : List.copyOf(changes);
    changes.clear();
    return taken;
  }

  /**
   * When the host's clock is set back, the times kept here go back with it. Left in the future,
   * they would hide a silence for as long as the step.
   */
  private void followClock(long now) {
    long step = latest - now;
    if (step > STEP_BACK) {
      started -= step;
      heard = heard == NEVER ? NEVER : heard - step;
    }
    latest = step > STEP_BACK ? now : Math.max(latest, now);
  }

  private void become(LiveState next) {
    if (next.posture() != state.posture()
        || next.moving() != state.moving()
        || next.reason() != state.reason()) {
      changes.addLast(next);
      if (changes.size() > CHANGES_KEPT) {
        changes.removeFirst();
      }
    }
    state = next;
  }

  private LiveState stateOf(BedAnalyzer running) {
    PostureSpan span = running.posture();
    // The first read after a silence finishes the last second before it, which is old news.
    boolean old = span.end() <= resumed;
    if (old || span.posture() == Posture.UNKNOWN) {
      boolean otherTags = newestRead - newestTrainedRead > PostureTracker.LONGEST_GAP;
      return LiveState.unknown(
          old ? resumed : span.start(),
          running.misfit() || otherTags ? LiveState.Reason.RETRAIN : LiveState.Reason.STARTING);
    }
    Presence presence = span.posture().presence();
    return new LiveState(
        presence,
        span.posture(),
        span.start(),
        running.moving(),
        presence == state.presence() ? Math.min(state.presenceSince(), span.start()) : span.start(),
        null);
  }
}
