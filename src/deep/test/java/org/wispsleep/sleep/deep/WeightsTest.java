package org.wispsleep.sleep.deep;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.training.tracker.Tracker;
import org.junit.jupiter.api.Test;

class WeightsTest {
  @Test
  void trainingGoesOnAfterAGradientThatIsNotFinite() {
    float[] values =
        Torch.run(
            tensors -> {
              Weights weights = new Weights(tensors, new float[] {1}, Tracker.fixed(0.1f), 0);
              weights.descend(vector -> vector.mul(Float.NaN).sum());
              weights.descend(vector -> vector.square().sum());
              return weights.values();
            });
    assertThat(values[0]).isBetween(0.89f, 0.91f);
  }
}
