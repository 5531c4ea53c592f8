package org.wispsleep.sleep.stages;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.wispsleep.timeline.Stage;
import org.wispsleep.trees.Tree;

/**
 * Boosted trees, averaged with a logistic regression and then decoded. Nights come from few people,
 * and the regression steadies the trees on new ones.
 */
final class Boosting implements StageClassifier<Boosting.Model> {
  static final String NAME = "boosting";

  private static final int ROUNDS = 80;

  /** Chances are divided by a stage's share to this power, or light sleep would win too often. */
  private static final double BALANCE = 0.35;

  /**
   * All that training found.
   *
   * @param shares of each stage in the nights trained on
   * @param weights the regression's, for each stage
   * @param trees one for each stage in turn, round after round
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Model(double[] shares, Bouts bouts, double[][] weights, List<Tree> trees) {
    Model {
      Rows.require(
          shares.length == Rows.CLASSES && Arrays.stream(shares).allMatch(s -> s > 0 && s < 1),
          "it lacks a share for each stage");
      Objects.requireNonNull(bouts, "it has no bouts");
      int width = weights[0].length - 1;
      Rows.requireTable(weights, width + 1, "the weights");
      trees = List.copyOf(trees);
      Rows.require(
          trees.size() % Rows.CLASSES == 0
              && trees.stream().allMatch(tree -> tree.keepsTo(width, Double::isFinite)),
          "its trees do not suit its features");
    }
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Class<Model> type() {
    return Model.class;
  }

  @Override
  public boolean wantsContext() {
    return true;
  }

  @Override
  public Constraints usualConstraints() {
    return Constraints.LEARNED;
  }

  @Override
  public boolean trainsWithConstraints() {
    return false;
  }

  @Override
  public Model train(List<Example> nights, Constraints constraints, OptionalInt passes) {
    Rows rows = Rows.of(nights);
    return new Model(
        rows.shares(),
        Bouts.of(nights),
        Softmax.fit(rows),
        BoostedTrees.grow(rows, passes.orElse(ROUNDS)));
  }

  @Override
  public int width(Model model) {
    return model.weights[0].length - 1;
  }

  @Override
  public List<Stage> score(Model model, float[][] features, Constraints constraints) {
    double[][] scores = new double[features.length][Rows.CLASSES];
    for (int i = 0; i < scores.length; i++) {
      for (int stage = 0; stage < Rows.CLASSES; stage++) {
        double sum = Softmax.score(model.weights[stage], features[i]);
        for (int tree = stage; tree < model.trees.size(); tree += Rows.CLASSES) {
          sum += model.trees.get(tree).answer(features[i]);
        }
        scores[i][stage] = sum / 2 - BALANCE * Math.log(model.shares[stage]);
      }
    }
    return new Decoder(constraints, model.bouts).decode(scores);
  }
}
