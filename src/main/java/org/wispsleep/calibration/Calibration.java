package org.wispsleep.calibration;

import java.util.List;
import org.wispsleep.movement.Threshold;

/** What a bed's tags read while it is empty and still, whoever sleeps in it. */
public record Calibration(List<Tag> tags, List<Threshold> movement) {
  /**
   * One tag.
   *
   * @param empty its three axes, in counts
   * @param noise the standard deviation of one sample on one axis, in degrees
   */
  public record Tag(int tag, double countsPerDegree, List<Double> empty, double noise) {
    public Tag {
      empty = List.copyOf(empty);
    }
  }

  public Calibration {
    tags = List.copyOf(tags);
    movement = List.copyOf(movement);
  }

  List<Integer> serials() {
    return tags.stream().map(Tag::tag).toList();
  }
}
