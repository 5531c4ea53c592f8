package org.wispsleep.movement;

import java.util.ArrayList;
import java.util.List;
import org.wispsleep.timeline.Movement;
import org.wispsleep.wisp.Second;
import smile.clustering.DBSCAN;

/**
 * Groups busy two-second windows into movements with Smile's DBSCAN (Hoque et al. 2010, section 5).
 *
 * <p>Departures: a window's level is the share of its samples that cross a threshold, not a share
 * of the night's busiest window, so a still night stays still. Windows start every second, so that
 * a short movement is not cut in two. A movement runs from its first crossing to its last.
 */
public final class MovementDetector {
  /** The level below which a window is not busy. */
  public static final double DEFAULT_CUT = 0.15;

  /** Among few samples, the crossings of a spike or two could pass the cut. */
  private static final int LEAST_ONSETS = 3;

  private static final int LEAST_CROSSINGS = 4;

  /** DBSCAN's radius, between the starts of windows. One neighbour makes a cluster. */
  private static final double RADIUS = 6_000;

  /** Windows wait until the bed has been still for this long, which no cluster can span. */
  private static final long BATCH_PAUSE = 60_000;

  private static final int LARGEST_BATCH = 600;

  private final CrossingCounter counter;
  private final double cut;
  private final List<Crossings> busy = new ArrayList<>();
  private final List<Movement> movements = new ArrayList<>();
  private Crossings previous = Crossings.none(Long.MIN_VALUE);

  public MovementDetector(List<Threshold> thresholds, double cut) {
    this.counter = new CrossingCounter(thresholds);
    this.cut = cut;
  }

  /** Takes the next second, and says whether the bed moved in it. */
  public boolean accept(Second second) {
    if (!busy.isEmpty()
        && (second.start() - busy.get(busy.size() - 1).start() > BATCH_PAUSE
            || busy.size() >= LARGEST_BATCH)) {
      cluster();
    }
    Crossings now = counter.count(second);
    long windowStart = second.start() - Second.MILLIS;
    Crossings window =
        (previous.start() == windowStart ? previous : Crossings.none(windowStart)).plus(now);
    previous = now;
    if (window.crossed() < LEAST_CROSSINGS
        || window.onsets() < LEAST_ONSETS
        || window.level() < cut) {
      return false;
    }
    busy.add(window);
    return now.crossed() > 0;
  }

  /** Ends the recording, and gives its movements. */
  public List<Movement> finish() {
    if (!busy.isEmpty()) {
      cluster();
    }
    return List.copyOf(movements);
  }

  /** Drops the finished movements, which a live bed does not need. */
  public void forgetPast() {
    movements.clear();
  }

  private void cluster() {
    long origin = busy.get(0).start();
    double[][] starts =
        busy.stream()
            .map(window -> new double[] {(double) (window.start() - origin)})
            .toArray(double[][]::new);
    int[] clusters = DBSCAN.fit(starts, 1, RADIUS).y;
    for (int i = 0; i < clusters.length; i++) {
      // DBSCAN calls a lone window an outlier; it is a movement of its own.
      add(busy.get(i), i > 0 && clusters[i] == clusters[i - 1] && clusters[i] != DBSCAN.OUTLIER);
    }
    busy.clear();
  }

  private void add(Crossings window, boolean sameCluster) {
    double level = Math.round(100 * window.level()) / 100.0;
    Movement last = movements.isEmpty() ? null : movements.get(movements.size() - 1);
    if (last != null && (sameCluster || window.first() <= last.end())) {
      movements.set(
          movements.size() - 1,
          new Movement(
              last.start(), Math.max(last.end(), window.last()), Math.max(last.level(), level)));
    } else {
      movements.add(new Movement(window.first(), window.last(), level));
    }
  }
}
