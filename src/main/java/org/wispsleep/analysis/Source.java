package org.wispsleep.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wispsleep.timeline.Timeline;

/** What one sensor says about some time. */
public record Source(String sensor, Timeline timeline) {
  /** One source for each sensor, newest first. A later recording is laid over an earlier one. */
  static List<Source> bySensor(List<Source> oldestFirst) {
    Map<String, Timeline> joined = new LinkedHashMap<>();
    for (Source source : oldestFirst) {
      Timeline earlier = joined.remove(source.sensor);
      joined.put(
          source.sensor, earlier == null ? source.timeline : earlier.overlaidWith(source.timeline));
    }
    List<Source> sources = new ArrayList<>();
    joined.forEach((sensor, timeline) -> sources.add(0, new Source(sensor, timeline)));
    return sources;
  }
}
