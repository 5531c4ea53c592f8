package org.wispsleep.analysis;

import java.util.List;
import org.wispsleep.movement.Threshold;
import org.wispsleep.posture.PostureModel;

/** All that is learnt about one sleeper on one bed: postures, and what stillness looks like. */
public record BedModel(PostureModel posture, List<Threshold> movement) {}
