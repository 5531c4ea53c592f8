package org.wispsleep.library;

import java.time.ZoneId;
import org.wispsleep.format.json.Json;
import org.wispsleep.format.json.TimelineJson;
import org.wispsleep.timeline.Summary;
import org.wispsleep.timeline.Timeline;

/** What an analysis found. Times are Unix milliseconds, and spans are half-open. Immutable. */
public final class Result {
  private final Timeline timeline;
  private final Summary summary;

  Result(Timeline timeline) {
    this.timeline = timeline;
    this.summary = Summary.of(timeline);
  }

  /** The tracks, such as postures, movements and sleep. Time without data is {@code unknown}. */
  public Timeline timeline() {
    return timeline;
  }

  /** The figures of all the timeline's stays in bed together, and any reasons to doubt them. */
  public Summary summary() {
    return summary;
  }

  /** The JSON that {@code wispsleep analyze} prints, on one line, with its times in a zone. */
  public String toJson(ZoneId zone) {
    return Json.write(TimelineJson.shown(timeline, summary, zone));
  }
}
