package org.wispsleep.monitor;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wispsleep.alert.Alert;
import org.wispsleep.analysis.BedAnalyzer;
import org.wispsleep.analysis.BedModel;
import org.wispsleep.analysis.Rules;
import org.wispsleep.posture.PostureTracker;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.timeline.LiveState;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Presence;
import org.wispsleep.wisp.Read;
import org.wispsleep.wisp.Second;

/** One bed's reads as they come: each tag's meter, and the analysis so far. */
final class LiveBed {
  /** A read this far before the newest one means that a clock was set back. */
  private static final long STEP_BACK = 5_000;

  /** One tag may rest this long, as it does under a sleeper, before it counts as a problem. */
  private static final long QUIET_TAG = 60_000;

  /** Only a replay changes state faster than the changes are taken. */
  private static final int CHANGES_KEPT = 1_000;

  private final BedSettings settings;
  private final Rules rules;

  private final Map<Integer, TagMeter> meters = new LinkedHashMap<>();
  private final Deque<LiveState> changes = new ArrayDeque<>();
  private @Nullable BedModel model;
  private @Nullable BedAnalyzer analyzer;
  private long started;
  private long heard;
  private long latest;
  private long newest = Long.MIN_VALUE / 2;
  private LiveState state;

  LiveBed(BedSettings settings, Rules rules, long now) {
    this.settings = settings;
    this.rules = rules;
    this.started = now;
    this.latest = now;
    this.state = LiveState.unknown(now, LiveState.Reason.STARTING);
    settings.tags().forEach(tag -> meters.put(tag, new TagMeter(tag)));
  }

  BedSettings settings() {
    return settings;
  }

  /** Starts the analysis afresh with a model, or stops it. */
  synchronized void use(@Nullable BedModel newModel) {
    model = newModel;
    analyzer = newModel == null ? null : new BedAnalyzer(newModel, rules);
  }

  synchronized void accept(Read read, long now) {
    followClock(now);
    Objects.requireNonNull(meters.get(read.tag())).add(read, now);
    heard = now;
    if (read.time() < newest - STEP_BACK) {
      use(model);
      newest = read.time();
    }
    boolean nextSecond = Second.startOf(read.time()) > newest;
    newest = Math.max(newest, read.time());
    if (analyzer != null) {
      analyzer.accept(read);
      if (nextSecond) {
        analyzer.forgetPast();
        become(follow(analyzer));
      }
    }
  }

  synchronized LiveState state(long now) {
    followClock(now);
    if (now - Math.max(heard, started) > PostureTracker.LONGEST_GAP) {
      become(LiveState.unknown(Math.max(heard, started), LiveState.Reason.SILENT));
    } else if (analyzer == null && heard != 0 && state.reason() != LiveState.Reason.UNTRAINED) {
      become(LiveState.unknown(now, LiveState.Reason.UNTRAINED));
    }
    return state;
  }

  /** The changes of state since the last call. */
  synchronized List<LiveState> takeChanges() {
    List<LiveState> taken = changes.isEmpty() ? List.of() : List.copyOf(changes);
    changes.clear();
    return taken;
  }

  synchronized List<TagStatus> tags(long now) {
    return meters.values().stream().map(meter -> meter.status(now)).toList();
  }

  synchronized BedStatus status(long now, List<Alert> alerts) {
    LiveState live = state(now);
    return new BedStatus(
        settings.id(),
        settings.user(),
        settings.zone(),
        settings.reader(),
        model != null,
        live,
        tags(now),
        problems(live, now),
        alerts);
  }

  /**
   * When the host's clock is set back, the times kept here go back with it. Left in the future,
   * they would hide a silence for as long as the step.
   */
  private void followClock(long now) {
    long step = latest - now;
    if (step > STEP_BACK) {
      started -= step;
      heard = heard == 0 ? 0 : heard - step;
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

  private LiveState follow(BedAnalyzer running) {
    PostureSpan span = running.posture();
    if (span.posture() == Posture.UNKNOWN) {
      return LiveState.unknown(
          span.start(), running.misfit() ? LiveState.Reason.RETRAIN : LiveState.Reason.STARTING);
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

  private List<String> problems(LiveState live, long now) {
    if (live.reason() == LiveState.Reason.SILENT) {
      return List.of(
          "none of its tags is being read; check the reader, the antennas, and that the tags lie"
              + " within 1 to 2 m of one");
    }
    List<String> problems = new ArrayList<>();
    meters.forEach(
        (tag, meter) -> {
          if (now - Math.max(meter.heard(), started) > QUIET_TAG) {
            problems.add(
                "tag "
                    + tag
                    + " has not been read for over a minute; check its serial number, and aim an"
                    + " antenna at it");
          }
        });
    if (live.reason() == LiveState.Reason.RETRAIN) {
      problems.add(
          "its reads fit no trained posture; if the tags have moved or the mattress has changed,"
              + " train again");
    } else if (model != null && Collections.disjoint(model.posture().tags(), settings.tags())) {
      problems.add("its model was trained on other tags; train again");
    }
    return problems;
  }
}
