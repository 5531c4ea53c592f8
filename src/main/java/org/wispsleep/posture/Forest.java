package org.wispsleep.posture;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.timeline.Posture;
import org.wispsleep.trees.Tree;
import smile.base.cart.CART;
import smile.base.cart.DecisionNode;
import smile.base.cart.SplitRule;
import smile.classification.DecisionTree;
import smile.data.DataFrame;
import smile.data.type.DataTypes;
import smile.data.type.StructField;
import smile.data.vector.FloatVector;
import smile.math.MathEx;

/**
 * Grows a random forest of Smile's trees on {@link RecentSeconds}' features, and takes their vote.
 *
 * <p>Smile's own {@code RandomForest} grows a tree on every processor at once, each with a copy of
 * the table's index, and takes the common pool from all else meanwhile. So the trees are grown
 * here, one at a time, on the same samples that it would draw.
 */
final class Forest {
  private static final int TREES = 100;
  private static final int MOST_DEPTH = 20;

  /** Keeps a model to about 1 MB as JSON, however noisy the labels. */
  private static final int MOST_LEAVES = 400;

  private static final int LEAST_LEAF = 1;

  /** Votes are divided by a posture's prior to this power, or a rare posture would seldom win. */
  private static final double BALANCE = 0.15;

  private Forest() {}

  /** Grows the same trees for the same lessons. A leaf's answer is an index into the postures. */
  static List<Tree> grow(List<Lesson> lessons, List<Gaussians> postures) {
    List<Posture> names = postures.stream().map(Gaussians::posture).toList();
    List<Example> rows = new ArrayList<>();
    IntStream.Builder answers = IntStream.builder();
    Set<Posture> seen = EnumSet.noneOf(Posture.class);
    for (Lesson lesson : lessons) {
      for (Example example : lesson.examples()) {
        if (join(example.context(), postures) != null) {
          rows.add(example);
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
    return grow(table(rows, postures), answers.build().toArray(), names.size());
  }

  private static List<Tree> grow(DataFrame table, int[] answers, int postures) {
    int[][] order = CART.order(table);
    List<Tree> trees = new ArrayList<>();
    for (long seed : new Random(1).longs(TREES, 2, Long.MAX_VALUE).toArray()) {
      // Smile keeps a generator for each thread.
      MathEx.setSeed(seed);
      DecisionTree tree =
          new DecisionTree(
              table,
              answers,
              new StructField("posture", DataTypes.IntegerType),
              postures,
              SplitRule.GINI,
              MOST_DEPTH,
              MOST_LEAVES,
              LEAST_LEAF,
              (int) Math.ceil(Math.sqrt(table.ncol())),
              bootstrap(answers, postures),
              order);
      trees.add(Tree.of(tree, leaf -> ((DecisionNode) leaf).output()));
    }
    return List.copyOf(trees);
  }

  /** How often each row is drawn, when each posture draws as many as it has. */
  private static int[] bootstrap(int[] answers, int postures) {
    int[] draws = new int[answers.length];
    for (int posture = 0; posture < postures; posture++) {
      int wanted = posture;
      int[] rows = IntStream.range(0, answers.length).filter(i -> answers[i] == wanted).toArray();
      for (int draw = 0; draw < rows.length; draw++) {
        draws[rows[MathEx.randomInt(rows.length)]]++;
      }
    }
    return draws;
  }

  private static DataFrame table(List<Example> rows, List<Gaussians> postures) {
    float[][] columns = new float[featureCount(postures)][rows.size()];
    for (int row = 0; row < rows.size(); row++) {
      float[] features = Objects.requireNonNull(join(rows.get(row).context(), postures));
      for (int column = 0; column < columns.length; column++) {
        columns[column][row] = features[column];
      }
    }
    return DataFrame.of(
        IntStream.range(0, columns.length)
            .mapToObj(column -> FloatVector.of("V" + column, columns[column]))
            .toArray(FloatVector[]::new));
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
