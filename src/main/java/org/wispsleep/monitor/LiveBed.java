package org.wispsleep.monitor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wispsleep.alert.Alert;
import org.wispsleep.alert.Trigger;
import org.wispsleep.alerting.WatchedBed;
import org.wispsleep.analysis.BedModel;
import org.wispsleep.analysis.LiveTracker;
import org.wispsleep.analysis.Rules;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.timeline.LiveState;
import org.wispsleep.wisp.Read;

/** One bed's reads as they come. Each is recorded, counted for its tag, and analysed. */
final class LiveBed implements WatchedBed {
  /** One tag may rest this long, as it does under a sleeper, before it counts as a problem. */
  private static final long QUIET_TAG = 60_000;

  private final Consumer<Read> record;
  private final LiveTracker tracker;
  private Map<Integer, TagMeter> meters = Map.of();
  private volatile BedSettings settings;

  /**
   * Starts with no model.
   *
   * @param record takes each read to the store
   */
  LiveBed(BedSettings settings, Rules rules, Consumer<Read> record, long now) {
    this.settings = settings;
    this.record = record;
    this.tracker = new LiveTracker(rules, now);
    follow(settings);
  }

  @Override
  public BedSettings settings() {
    return settings;
  }

  /** Takes on a change in the registry. The analysis runs on. */
  synchronized void follow(BedSettings changed) {
    Map<Integer, TagMeter> kept = new LinkedHashMap<>();
    changed.tags().forEach(tag -> kept.put(tag, meters.getOrDefault(tag, new TagMeter(tag))));
    meters = kept;
    settings = changed;
  }

  /** Starts the analysis afresh with a model, or stops it. */
  synchronized void use(@Nullable BedModel model) {
    tracker.use(model);
  }

  /** Recording comes first, so that no fault in the analysis can lose a read. */
  void accept(Read read, long now) {
    record.accept(read);
    synchronized (this) {
      TagMeter meter = meters.get(read.tag());
      if (meter != null) {
        tracker.accept(read, now);
        meter.add(read, now);
      }
    }
  }

  @Override
  public synchronized LiveState state(long now) {
    return tracker.state(now);
  }

  @Override
  public synchronized List<LiveState> takeChanges() {
    return tracker.takeChanges();
  }

  @Override
  public synchronized void resumeSilence(long since) {
    tracker.resumeSilence(since);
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
        tracker.model() != null,
        live,
        tags(now),
        problems(live, alerts, now),
        alerts);
  }

  private List<String> problems(LiveState live, List<Alert> alerts, long now) {
    if (live.reason() == LiveState.Reason.SILENT) {
      return List.of(
          "none of its tags is being read; check the reader, the antennas, and that the tags lie"
              + " within 1 to 2 m of one");
    }
    List<String> problems = new ArrayList<>();
    meters.forEach(
        (tag, meter) -> {
          if (now - Math.max(meter.heard(), tracker.started()) > QUIET_TAG) {
            problems.add(
                "tag "
                    + tag
                    + " has not been read for over a minute; check its serial number, and aim an"
                    + " antenna at it");
          }
        });
    BedModel model = tracker.model();
    if (model != null && Collections.disjoint(model.posture().tags(), settings.tags())) {
      problems.add("its model was trained on other tags; train again");
    } else if (live.reason() == LiveState.Reason.RETRAIN) {
      problems.add(
          "its reads fit no trained posture; if the tags have moved or the mattress has changed,"
              + " train again");
    } else if (live.reason() != null
        && alerts.stream().anyMatch(alert -> alert.rule() == Trigger.UNWATCHED)) {
      problems.add(
          "none of its alert rules can open, since "
              + (model == null
                  ? "its user has no model; train one"
                  : "its reads give no posture; check each tag's read rate"));
    }
    return problems;
  }
}
