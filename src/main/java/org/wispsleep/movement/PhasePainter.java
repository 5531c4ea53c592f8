package org.wispsleep.movement;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.wispsleep.timeline.Phase;
import org.wispsleep.timeline.PhaseSpan;
import org.wispsleep.timeline.Span;

/** Lays phases over each other; the later one holds. */
final class PhasePainter {
  /** The phase from each time until the next. */
  private final NavigableMap<Long, Phase> changes = new TreeMap<>();

  void paint(Span span, Phase phase) {
    Map.Entry<Long, Phase> after = changes.floorEntry(span.end());
    changes.subMap(span.start(), span.end()).clear();
    changes.put(span.start(), phase);
    changes.put(span.end(), after == null ? Phase.UNKNOWN : after.getValue());
  }

  List<PhaseSpan> spans() {
    List<PhaseSpan> spans = new ArrayList<>();
    Map.Entry<Long, Phase> open = changes.firstEntry();
    for (Map.Entry<Long, Phase> change : changes.entrySet()) {
      boolean last = change.getKey().equals(changes.lastKey());
      if (change.getKey() > open.getKey() && (last || change.getValue() != open.getValue())) {
        spans.add(new PhaseSpan(open.getKey(), change.getKey(), open.getValue()));
        open = change;
      }
    }
    return spans;
  }
}
