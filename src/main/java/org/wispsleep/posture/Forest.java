package org.wispsleep.posture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.timeline.Posture;
import org.wispsleep.trees.Tree;
import smile.base.cart.DecisionNode;
import smile.base.cart.SplitRule;
import smile.classification.RandomForest;
import smile.data.DataFrame;
import smile.data.formula.Formula;
import smile.data.vector.IntVector;
import smile.math.MathEx;

/** Grows Smile's random forest on {@link RecentSeconds}' features, and takes its trees' vote. */
final class Forest {
  private static final int TREES = 100;
  private static final int MOST_DEPTH = 20;
  private static final int MOST_LEAVES = 400;
  private static final int LEAST_LEAF = 1;

  /** Votes are divided by a posture's prior to this power, or a rare posture would seldom win. */
  private static final double BALANCE = 0.15;

  private Forest() {}

  /** Grows the same trees for the same lessons. A leaf's answer is an index into the postures. */
  static List<Tree> grow(List<Lesson> lessons, List<Gaussians> postures) {
    List<Posture> names = postures.stream().map(Gaussians::posture).toList();
    List<double[]> rows = new ArrayList<>();
    IntStream.Builder answers = IntStream.builder();
    Set<Posture> seen = EnumSet.noneOf(Posture.class);
    for (Lesson lesson : lessons) {
      for (Example example : lesson.examples()) {
        float[] features = join(example.context(), postures);
        if (features != null) {
          rows.add(IntStream.range(0, features.length).mapToDouble(i -> features[i]).toArray());
          answers.add(names.indexOf(lesson.posture()));
          seen.add(lesson.posture());
        }
      }
    }
    if (seen.size() < names.size()) {
      throw UserException.invalid(
          "the forest needs all tags to be read together in every posture; check each tag's read"
              + " rate, or use bayes");
    }
    DataFrame table =
        DataFrame.of(rows.toArray(double[][]::new))
            .merge(IntVector.of("posture", answers.build().toArray()));
    RandomForest forest =
        RandomForest.fit(
            Formula.lhs("posture"),
            table,
            TREES,
            (int) Math.ceil(Math.sqrt(rows.get(0).length)),
            SplitRule.GINI,
            MOST_DEPTH,
            MOST_LEAVES,
            LEAST_LEAF,
            1.0,
            null,
            new Random(1).longs(2, Long.MAX_VALUE));
    return Arrays.stream(forest.trees())
        .map(tree -> Tree.of(tree, leaf -> ((DecisionNode) leaf).output()))
        .toList();
  }

  /** The vote, or null if one of the tags has been quiet for some seconds. */
  static @Nullable Posture decide(PostureModel model, Map<Integer, float[]> context) {
    float[] features = join(context, model.postures());
    if (features == null) {
      return null;
    }
    double[] votes = new double[model.postures().size()];
    for (Tree tree : model.trees()) {
      votes[(int) tree.answer(features)]++;
    }
    for (int i = 0; i < votes.length; i++) {
      votes[i] /= Math.pow(model.postures().get(i).prior(), BALANCE);
    }
    return model.postures().get(MathEx.whichMax(votes)).posture();
  }

  static int featureCount(List<Gaussians> postures) {
    return postures.get(0).tags().stream()
        .mapToInt(tag -> RecentSeconds.featureCount(tag.mean().size()))
        .sum();
  }

  private static float @Nullable [] join(Map<Integer, float[]> context, List<Gaussians> postures) {
    float[] joined = new float[featureCount(postures)];
    int next = 0;
    for (Gaussians.Tag tag : postures.get(0).tags()) {
      float[] features = context.get(tag.tag());
      if (features == null) {
        return null;
      }
      System.arraycopy(features, 0, joined, next, features.length);
      next += features.length;
    }
    return joined;
  }
}
