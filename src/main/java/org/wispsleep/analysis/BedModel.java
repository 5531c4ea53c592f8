package org.wispsleep.analysis;

import java.util.List;
import org.wispsleep.movement.Threshold;
import org.wispsleep.posture.PostureModel;

/** All that is learnt about one sleeper on one bed: postures, and what stillness looks like. */
public record BedModel(PostureModel posture, List<Threshold> movement) {
  /** The kind of sensor that such a model is for. */
  public static final String SENSOR = "wisp";

  public BedModel {
    movement = List.copyOf(movement);
    if (!posture.postures().get(0).tags().stream().allMatch(tag -> tag.mean().size() == 3)
        || !movement.stream().allMatch(tag -> tag.limits().size() == 3)) {
      throw new IllegalArgumentException("a WISP has three axes");
    }
  }
}
