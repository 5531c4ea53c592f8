package org.wispsleep.calibration;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far some tags have tilted from the empty bed, on average, in degrees.
 *
 * @param settled the same without what the mattress may not yet have given back of an earlier load
 * @param error the standard deviation that noise gives both
 * @param usual what a sleeper tilts the same tags by
 */
record BedLoad(int tags, double degrees, double settled, double error, double usual) {
  /**
   * Between these shares of the usual tilt, the bed stays as it was. A pet gives up to a quarter.
   */
  private static final double EMPTY_BELOW = 0.3;

  private static final double OCCUPIED_ABOVE = 0.42;

  /** With a tag missing, the sleeper may lie beside that one and hardly tilt the rest. */
  private static final double EMPTY_BELOW_IF_FEWER = 0.12;

  private static final double OCCUPIED_ABOVE_IF_FEWER = 0.25;

  /** Tags that a sleeper tilts less than this cannot tell. */
  private static final double LEAST_USUAL = 1.2;

  /**
   * The share of a load that may still show just after it has gone, and how many seconds that
   * lasts.
   */
  private static final double UNSETTLED = 0.2;

  private static final double SETTLING = 15;

  /** The load from one second up to another, at the end of an episode if there is one. */
  static BedLoad of(List<TagTilt> tags, long from, long to, @Nullable Episode episode) {
    double unsettled =
        episode == null
            ? 0
            : UNSETTLED * Math.exp(-(to - episode.span().end() / 1000.0) / SETTLING);
    int count = 0;
    double degrees = 0;
    double settled = 0;
    double variance = 0;
    double usual = 0;
    for (TagTilt tag : tags) {
      Tilt mean = tag.mean(from, to);
      if (mean != null) {
        Tilt load = tag.load(mean);
        Tilt before = episode == null ? null : episode.before(tag);
        count++;
        degrees += load.degrees();
        settled += (before == null ? load : load.without(tag.load(before), unsettled)).degrees();
        variance += load.variance();
        usual += tag.usual();
      }
    }
    int by = Math.max(1, count);
    return new BedLoad(count, degrees / by, settled / by, Math.sqrt(variance) / by, usual / by);
  }

  boolean canTell() {
    return tags > 0 && usual >= LEAST_USUAL;
  }

  boolean isClearlyEmpty(boolean everyTag) {
    return everyTag
        ? settled + error < EMPTY_BELOW * usual
        : settled < EMPTY_BELOW_IF_FEWER * usual;
  }

  boolean isClearlyOccupied() {
    return settled - 2 * error > OCCUPIED_ABOVE * usual;
  }

  /** Whether some tags alone show too much for the empty bed, and too little for a sleeper. */
  boolean isDoubtful() {
    return !isClearlyEmpty(false) && settled < OCCUPIED_ABOVE_IF_FEWER * usual;
  }

  /** For a first decision, where there is no earlier one to keep. */
  boolean isNearerOccupied() {
    return degrees > EMPTY_BELOW * usual;
  }
}
