package org.wispsleep.wisp;

import java.util.List;
import java.util.Set;

/**
 * The samples of one second. Its tuples (Hoque et al. 2010, section 4.1) are all the ways to pick
 * one sample from each tag; they are never built, since every method here factors by tag.
 *
 * @param start Unix time in milliseconds, a whole second
 * @param tags the tags that were heard, by rising serial number
 */
public record Second(long start, List<TagSamples> tags) {
  public static final int MILLIS = 1000;

  /** The start of the second that a time lies in. */
  public static long startOf(long time) {
    return Math.floorDiv(time, MILLIS) * MILLIS;
  }

  public long end() {
    return start + MILLIS;
  }

  /** The same second as if only some tags had been there. */
  public Second only(Set<Integer> serials) {
    return new Second(start, tags.stream().filter(tag -> serials.contains(tag.tag())).toList());
  }
}
