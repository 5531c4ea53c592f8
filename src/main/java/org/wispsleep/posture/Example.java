package org.wispsleep.posture;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.wispsleep.wisp.Second;

/**
 * One labelled second.
 *
 * @param context the forest's features for each tag; empty when no forest is wanted
 * @param reads how many reads of the second carry this label
 */
record Example(Second second, Map<Integer, float[]> context, int reads) {
  Example only(Set<Integer> tags) {
    Map<Integer, float[]> kept = new HashMap<>(context);
    kept.keySet().retainAll(tags);
    return new Example(second.only(tags), kept, reads);
  }
}
