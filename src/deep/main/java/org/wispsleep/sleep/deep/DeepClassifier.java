package org.wispsleep.sleep.deep;

import ai.djl.ndarray.NDArray;
import ai.djl.training.tracker.Tracker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.BiFunction;
import org.wispsleep.error.UserException;
import org.wispsleep.sleep.stages.Constraints;
import org.wispsleep.sleep.stages.StageClassifier;
import org.wispsleep.timeline.Stage;

/**
 * Four stages by WiFi-Sleep's CNN, BiLSTM and CRF (Yu et al. 2021). The CNN is first trained alone,
 * for half as many passes, and then all parts together. It is public only for the service loader.
 */
public final class DeepClassifier implements StageClassifier<DeepModel> {
  private static final int PASSES = 12;

  /** With few nights, so few passes would end before the rarer stages are learned. */
  private static final int LEAST_STEPS = 300;

  private static final float RATE = 0.004f;
  private static final float DECAY = 0.001f;

  @Override
  public String name() {
    return "deep";
  }

  @Override
  public Class<DeepModel> type() {
    return DeepModel.class;
  }

  @Override
  public boolean wantsContext() {
    return false;
  }

  @Override
  public Constraints usualConstraints() {
    return Constraints.TRANSITIONS;
  }

  @Override
  public boolean trainsWithConstraints() {
    return true;
  }

  @Override
  public DeepModel train(List<Example> nights, Constraints constraints, OptionalInt passes) {
    List<Example> scored =
        nights.stream().filter(n -> n.stages().stream().anyMatch(STAGES::contains)).toList();
    if (scored.isEmpty()) {
      throw UserException.invalid("the recordings to train on hold no stages; add some that do");
    }
    int width = scored.get(0).features()[0].length;
    int joint = passes.orElse(Math.max(PASSES, (LEAST_STEPS - 1) / scored.size() + 1));
    Random random = new Random(Torch.SEED);
    Objective plain = new Objective(Constraints.NONE);
    Objective whole = new Objective(constraints);
    DeepModel model = new DeepModel(DeepModel.VERSION, width, Network.layout(width).draw(random));
    model =
        improve(
            model,
            shuffled(scored, (joint + 1) / 2, random),
            (net, n) -> plain.loss(net.cnnScores(n.features()), net.transitions(), n.stages()));
    return improve(
        model,
        shuffled(scored, joint, random),
        (net, n) -> whole.loss(net.scores(n.features()), net.transitions(), n.stages()));
  }

  @Override
  public int width(DeepModel model) {
    return model.width();
  }

  @Override
  public List<Stage> score(DeepModel model, float[][] features, Constraints constraints) {
    return Torch.run(
        tensors -> {
          Network network = new Network(model.width(), tensors.create(model.weights()), false);
          return new Objective(constraints).decode(network.scores(features), network.transitions());
        });
  }

  /** Takes a step of Adam for each night, at a rate that falls to zero. */
  private static DeepModel improve(
      DeepModel model, List<Example> steps, BiFunction<Network, Example, NDArray> loss) {
    Tracker rate = step -> RATE * (1 - (step - 1f) / steps.size());
    float epochs = (float) steps.stream().mapToInt(n -> n.features().length).average().orElse(1);
    return Torch.run(
        tensors -> {
          Weights weights = new Weights(tensors, model.weights(), rate, DECAY);
          for (Example night : steps) {
            weights.descend(
                vector -> loss.apply(new Network(model.width(), vector, true), night).div(epochs));
          }
          return new DeepModel(DeepModel.VERSION, model.width(), weights.values());
        });
  }

  private static List<Example> shuffled(List<Example> nights, int passes, Random random) {
    List<Example> steps = new ArrayList<>();
    for (int pass = 0; pass < passes; pass++) {
      steps.addAll(nights);
      Collections.shuffle(steps.subList(steps.size() - nights.size(), steps.size()), random);
    }
    return steps;
  }
}
