package org.wispsleep.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Timeline;

/** What one sensor says about some time. */
public record Source(String sensor, Timeline timeline) {
  /**
   * One source for each sensor that recorded in a window, newest first. A later recording is laid
   * over an earlier one.
   */
  static List<Source> bySensor(List<Source> oldestFirst, Span window) {
    Map<String, Timeline> joined = new LinkedHashMap<>();
    for (Source source : oldestFirst) {
      Timeline part = source.timeline.clip(window);
      if (part.millis() > 0) {
        Timeline earlier = joined.remove(source.sensor);
        joined.put(source.sensor, earlier == null ? part : earlier.overlaidWith(part));
      }
    }
    List<Source> sources = new ArrayList<>();
    joined.forEach((sensor, timeline) -> sources.add(0, new Source(sensor, timeline)));
    return sources;
  }
}
