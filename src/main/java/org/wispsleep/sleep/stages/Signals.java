package org.wispsleep.sleep.stages;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.wispsleep.sleep.Epochs;

/** Says which signals a stay has enough of. A signal is a column of its table. */
final class Signals {
  private Signals() {}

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
