package org.wispsleep.calibration;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.Interval;
import org.wispsleep.wisp.Second;

/**
 * A run of movements, from the stillness before it until the bed has settled. Times count seconds.
 */
final class Episode {
  /** The mattress is still settling for this long after a movement. */
  private static final int SETTLING = 8;

  /** A tag that has tipped this far by itself is no longer trusted. */
  private static final double TIPPED = 8;

  private static final double UNMOVED = 1;

  /**
   * A reposition changes the tags' tilts by this share of a sleeper's, and by at least some
   * degrees.
   */
  private static final double REPOSITION = 0.1;

  private static final double LEAST_REPOSITION = 0.6;

  private final Map<TagTilt, Tilt> before = new HashMap<>();
  private final long start;
  private final boolean beganInBed;
  private long end;
  private boolean shaken;

  Episode(List<TagTilt> tags, long stillSince, long start, boolean beganInBed) {
    this.start = start;
    this.end = start + 1;
    this.beganInBed = beganInBed;
    for (TagTilt tag : tags) {
      Tilt mean = tag.mean(Math.max(start - 60, (stillSince + start) / 2), start - 1);
      if (mean != null) {
        before.put(tag, mean);
      }
    }
  }

  /** The bed has shaken, up to a second. */
  void shook(long until) {
    end = until;
    shaken = true;
  }

  /** The tags have tilted further with no shaking, up to a second. */
  void slid(long until) {
    end = shaken ? end : until;
  }

  boolean wasShaken() {
    return shaken;
  }

  boolean beganInBed() {
    return beganInBed;
  }

  Interval span() {
    return new Interval(start * Second.MILLIS, end * Second.MILLIS);
  }

  /** A tag's mean before it began; null if the tag was not read. */
  @Nullable Tilt before(TagTilt tag) {
    return before.get(tag);
  }

  /**
   * The tags that have tipped far, with no shaking, while another stayed as it was. Their tape has
   * come loose, or the head of the bed has moved.
   */
  List<TagTilt> tipped(List<TagTilt> tags, long stillSince, long now) {
    Map<TagTilt, Tilt> changes = changes(tags, stillSince, now);
    boolean othersStayed = changes.values().stream().anyMatch(change -> change.degrees() < UNMOVED);
    return shaken || !othersStayed
        ? List.of()
        : changes.entrySet().stream()
            .filter(change -> change.getValue().degrees() > TIPPED)
            .map(Map.Entry::getKey)
            .toList();
  }

  /** Whether the weight lies differently than before. */
  boolean movedTheBody(List<TagTilt> tags, long stillSince, long now) {
    Map<TagTilt, Tilt> changes = changes(tags, stillSince, now);
    double squares =
        changes.values().stream()
            .mapToDouble(change -> change.degrees() * change.degrees())
            .average()
            .orElse(0);
    double noise = changes.values().stream().mapToDouble(Tilt::variance).average().orElse(0);
    double usual = changes.keySet().stream().mapToDouble(TagTilt::usual).average().orElse(0);
    double least = Math.max(LEAST_REPOSITION, REPOSITION * usual);
    return squares > least * least + 4 * noise;
  }

  private Map<TagTilt, Tilt> changes(List<TagTilt> tags, long stillSince, long now) {
    Map<TagTilt, Tilt> changes = new LinkedHashMap<>();
    for (TagTilt tag : tags) {
      Tilt earlier = before.get(tag);
      Tilt later = tag.mean(Math.min(stillSince + SETTLING, (stillSince + now) / 2), now);
      if (earlier != null && later != null) {
        changes.put(tag, later.minus(earlier));
      }
    }
    return changes;
  }
}
