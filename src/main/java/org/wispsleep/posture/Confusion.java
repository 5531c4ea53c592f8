package org.wispsleep.posture;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.wispsleep.timeline.Posture;

/** Counts of what was decided for each true posture. */
public final class Confusion {
  private final Map<Posture, Map<Posture, Long>> counts = new EnumMap<>(Posture.class);

  public void add(Posture truth, Posture decision, long count) {
    counts
        .computeIfAbsent(truth, key -> new EnumMap<>(Posture.class))
        .merge(decision, count, Long::sum);
  }

  /** The true postures, and any other that was decided. */
  public Set<Posture> postures() {
    Set<Posture> postures = EnumSet.noneOf(Posture.class);
    postures.addAll(counts.keySet());
    counts.values().forEach(row -> postures.addAll(row.keySet()));
    return postures;
  }

  public long count(Posture truth, Posture decision) {
    return counts.getOrDefault(truth, Map.of()).getOrDefault(decision, 0L);
  }

  /** A row for each true posture, with a count for every posture. */
  public Map<Posture, Map<Posture, Long>> table() {
    Map<Posture, Map<Posture, Long>> table = new EnumMap<>(Posture.class);
    for (Posture truth : counts.keySet()) {
      Map<Posture, Long> row = new EnumMap<>(Posture.class);
      postures().forEach(decision -> row.put(decision, count(truth, decision)));
      table.put(truth, row);
    }
    return table;
  }

  public long total() {
    return counts.keySet().stream().mapToLong(this::truly).sum();
  }

  public double accuracy() {
    return (double) counts.keySet().stream().mapToLong(truth -> count(truth, truth)).sum()
        / total();
  }

  public double f1(Posture posture) {
    long decided = counts.keySet().stream().mapToLong(truth -> count(truth, posture)).sum();
    return 2.0 * count(posture, posture) / Math.max(1, truly(posture) + decided);
  }

  /** The mean F1 of the true postures. */
  public double macroF1() {
    return counts.keySet().stream().mapToDouble(this::f1).average().orElse(0);
  }

  private long truly(Posture truth) {
    return counts.getOrDefault(truth, Map.of()).values().stream().mapToLong(Long::longValue).sum();
  }
}
