package org.wispsleep.sleep.stages;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.wispsleep.sleep.Epochs;
import org.wispsleep.timeline.Interval;

/** Says which signals a stay has enough of. A signal is a column of its table. */
final class Signals {
  private static final long LONGEST_GAP = Duration.ofHours(12).toMillis();

  private Signals() {}

  /** A table cut where it has no signal for over 12 hours, as between the nights of one file. */
  static List<Epochs> parts(Epochs stay) {
    boolean[] any = anyOf(stay, stay.names());
    List<Epochs> parts = new ArrayList<>();
    long start = stay.start();
    long reached = stay.start();
    for (int i = 0; i < any.length; i++) {
      if (any[i]) {
        if (stay.epoch(i).start() - reached > LONGEST_GAP) {
          parts.add(stay.within(new Interval(start, reached)));
          start = stay.epoch(i).start();
        }
        reached = stay.epoch(i).end();
      }
    }
    parts.add(
        stay.within(
            new Interval(start, stay.end() - reached > LONGEST_GAP ? reached : stay.end())));
    parts.removeIf(part -> part.size() == 0);
    return parts.isEmpty() ? List.of(stay) : parts;
  }

  /** Those that have a value for most of the epochs that have any. */
  static List<String> of(List<Epochs> stays) {
    Map<String, Long> counts = new LinkedHashMap<>();
    long epochs = 0;
    for (Epochs stay : stays) {
      epochs += count(anyOf(stay, stay.names()));
      stay.names()
          .forEach(name -> counts.merge(name, count(anyOf(stay, List.of(name))), Long::sum));
    }
    long half = epochs / 2;
    counts.values().removeIf(count -> count <= half);
    return List.copyOf(counts.keySet());
  }

  /** The epochs that can be staged: those with movement data, or with any if that is not used. */
  static boolean[] known(Epochs stay, List<String> signals) {
    return anyOf(stay, signals.contains(Epochs.ACTIVITY) ? List.of(Epochs.ACTIVITY) : signals);
  }

  private static boolean[] anyOf(Epochs stay, List<String> names) {
    boolean[] any = new boolean[stay.size()];
    for (String name : names) {
      double[] values = stay.get(name);
      for (int i = 0; i < any.length; i++) {
        any[i] |= !Double.isNaN(values[i]);
      }
    }
    return any;
  }

  private static long count(boolean[] flags) {
    return IntStream.range(0, flags.length).filter(i -> flags[i]).count();
  }
}
