package org.wispsleep.scoring;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.wispsleep.analysis.BedAnalyzer;
import org.wispsleep.analysis.BedModel;
import org.wispsleep.analysis.Rules;
import org.wispsleep.format.json.TimelineJson;
import org.wispsleep.store.Hours;
import org.wispsleep.store.Store;
import org.wispsleep.store.Tenancy;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.wisp.Read;

/** Brings a user's stored hours up to date with their reads and models. */
final class HourScorer {
  private final Store store;
  private final Rules rules;

  HourScorer(Store store, Rules rules) {
    this.store = store;
    this.rules = rules;
  }

  /** Scores a run of whole hours in one pass over their reads. */
  void score(String user, Interval hours) {
    List<Timeline> parts = analyze(user, hours.widened(Hours.REACH));
    Map<Long, Hours.Scored> stored = new HashMap<>();
    store.hours().scored(user, hours).forEach(scored -> stored.put(scored.hour(), scored));
    for (long hour = hours.start(); hour < hours.end(); hour += Hours.LENGTH) {
      Interval span = new Interval(hour, hour + Hours.LENGTH);
      List<Timeline> fresh =
          parts.stream().filter(span::overlaps).map(part -> part.clip(span)).toList();
      Hours.Scored old = stored.get(hour);
      if (old != null && old.pruned()) {
        Timeline patched = patch(TimelineJson.load(old.timeline()), fresh);
        int version = TimelineJson.analysisVersion(old.timeline());
        store
            .hours()
            .save(user, new Hours.Scored(hour, true, TimelineJson.store(patched, version)));
      } else if (!fresh.isEmpty()) {
        store
            .hours()
            .save(user, new Hours.Scored(hour, false, TimelineJson.store(Timeline.join(fresh))));
      } else if (old != null) {
        store.hours().delete(user, hour);
      }
    }
  }

  /** A timeline for each bed and model that the user had in a span. */
  private List<Timeline> analyze(String user, Interval span) {
    List<Interval> eras = store.models().eras(user);
    List<Timeline> parts = new ArrayList<>();
    for (Tenancy tenancy : store.tenancies().readsOf(user)) {
      for (Interval era : eras) {
        Interval part = span.within(tenancy).within(era);
        if (part.millis() > 0) {
          Consumer<Consumer<Read>> reads = sink -> store.reads().forEach(tenancy.bed(), part, sink);
          BedModel model = StoredModels.parse(store.models().at(user, era.start()).orElseThrow());
          parts.add(BedAnalyzer.stored(reads, model, rules).clip(part));
        }
      }
    }
    parts.removeIf(part -> part.millis() == 0);
    return parts;
  }

  /** Where an hour's reads are gone, its tracks stay; what has reads is scored anew. */
  private static Timeline patch(Timeline old, List<Timeline> fresh) {
    Timeline patched = old;
    for (Timeline part : fresh) {
      for (PostureSpan span : part.postures()) {
        if (span.posture() != Posture.UNKNOWN) {
          patched = patched.overlaidWith(part.clip(span));
        }
      }
    }
    return patched;
  }
}
