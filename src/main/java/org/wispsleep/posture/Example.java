package org.wispsleep.posture;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.wispsleep.wisp.Second;
import org.wispsleep.wisp.TagSamples;

/**
 * One labelled second.
 *
 * @param context the forest's features for each tag; empty when no forest is wanted
 * @param reads how many reads carry this label, in the second and in those dropped after it
 */
record Example(Second second, Map<Integer, float[]> context, long reads) {
  // The sizes of objects on HotSpot, with compressed references.
  private static final int BYTES_PER_SECOND = 130;
  private static final int BYTES_PER_TAG = 165;
  private static final int BYTES_PER_CONTEXT = 40;
  private static final int LEAST_ROOM = 8;

  Example only(Set<Integer> tags) {
    Map<Integer, float[]> kept = new HashMap<>(context);
    kept.keySet().retainAll(tags);
    return new Example(second.only(tags), kept, reads);
  }

  Example withMoreReads(long more) {
    return new Example(second, context, reads + more);
  }

  /** About how much memory it holds. The figure is the same on every machine. */
  long bytes() {
    long bytes = BYTES_PER_SECOND;
    for (TagSamples samples : second.tags()) {
      // The arrays of samples grow by doubling.
      long room = Math.max(LEAST_ROOM, 2L * Integer.highestOneBit(samples.size() - 1));
      bytes += BYTES_PER_TAG + room * (Float.BYTES * samples.axes() + Short.BYTES);
    }
    for (float[] features : context.values()) {
      bytes += BYTES_PER_CONTEXT + (long) Float.BYTES * features.length;
    }
    return bytes;
  }
}
