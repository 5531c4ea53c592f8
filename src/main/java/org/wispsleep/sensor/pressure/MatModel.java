package org.wispsleep.sensor.pressure;

import java.util.List;
import org.wispsleep.posture.PostureModel;
import org.wispsleep.wisp.Second;
import org.wispsleep.wisp.TagSamples;

/** A posture model for mats of one grid, as it is saved. */
record MatModel(Grid grid, Projection projection, PostureModel posture) {
  private static final int MOST_ROWS = 16;
  private static final int MOST_COLUMNS = 12;

  MatModel {
    if (projection.unloaded().size() != coarse(grid).cells()
        || projection.columns() != coarse(grid).columns()
        || !posture.tags().equals(List.of(0))
        || posture.postures().get(0).tags().get(0).mean().size() != 1 + projection.axes().size()) {
      throw new IllegalArgumentException("its grid, projection and classifier do not match");
    }
  }

  /** The grid that postures are told on; a finer mat is averaged down to it. */
  static Grid coarse(Grid grid) {
    return new Grid(Math.min(grid.rows(), MOST_ROWS), Math.min(grid.columns(), MOST_COLUMNS));
  }

  /** A second's mean frame, in the form that lessons and the projection take. */
  static Second second(long start, double[] frame, Grid grid) {
    return new Second(start, List.of(TagSamples.of(0, grid.pool(frame, coarse(grid)))));
  }
}
