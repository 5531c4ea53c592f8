package org.wispsleep.sleep.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.wispsleep.trees.Tree;
import smile.base.cart.CART;
import smile.base.cart.Loss;
import smile.base.cart.RegressionNode;
import smile.data.DataFrame;
import smile.data.type.DataTypes;
import smile.data.type.StructField;
import smile.math.MathEx;
import smile.regression.RegressionTree;

/**
 * Gradient boosting (Friedman 2001) with Smile's trees and loss. Smile's own loop shows each tree
 * every feature; this one shows it a few, which is faster and holds up better on new people.
 */
final class BoostedTrees {
  private static final double SHRINKAGE = 0.09;
  private static final double ROW_SHARE = 0.5;
  private static final double FEATURE_SHARE = 0.25;
  private static final int MOST_DEPTH = 5;
  private static final int MOST_LEAVES = 6;
  private static final int LEAST_LEAF = 30;

  /** A Newton step has no bound where a stage is thought all but impossible. */
  private static final double LONGEST_STEP = 4;

  private static final StructField RESIDUAL = new StructField("residual", DataTypes.DoubleType);

  private final Rows rows;
  private final DataFrame table;
  private final int[][] order;
  private final Random random = new Random(1);

  private BoostedTrees(Rows rows) {
    this.rows = rows;
    double[][] wide = new double[rows.size()][rows.width()];
    for (int i = 0; i < wide.length; i++) {
      float[] row = rows.features()[i];
      Arrays.setAll(wide[i], j -> row[j]);
    }
    this.table = DataFrame.of(wide);
    this.order = CART.order(table);
  }

  /** A tree for each stage in turn, round after round. A stage's answers add up to its score. */
  static List<Tree> grow(Rows rows, int rounds) {
    BoostedTrees grower = new BoostedTrees(rows);
    double[][] scores = new double[rows.size()][Rows.CLASSES];
    double[][] chances = new double[rows.size()][Rows.CLASSES];
    List<Tree> trees = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < scores.length; i++) {
        System.arraycopy(scores[i], 0, chances[i], 0, Rows.CLASSES);
        MathEx.softmax(chances[i]);
      }
      for (int stage = 0; stage < Rows.CLASSES; stage++) {
        Tree tree = grower.tree(Loss.logistic(stage, Rows.CLASSES, rows.stages(), chances));
        trees.add(tree);
        for (int i = 0; i < scores.length; i++) {
          scores[i][stage] += tree.answer(rows.features()[i]);
        }
      }
    }
    return trees;
  }

  private Tree tree(Loss loss) {
    int[] drawn = new int[rows.size()];
    Arrays.setAll(drawn, i -> random.nextDouble() < ROW_SHARE ? 1 : 0);
    drawn[random.nextInt(drawn.length)] = 1;
    int[] shown =
        random
            .ints(0, rows.width())
            .distinct()
            .limit((long) Math.ceil(FEATURE_SHARE * rows.width()))
            .toArray();
    Tree tree =
        Tree.of(
            new RegressionTree(
                table.select(shown),
                loss,
                RESIDUAL,
                MOST_DEPTH,
                MOST_LEAVES,
                LEAST_LEAF,
                shown.length,
                drawn,
                Arrays.stream(shown).mapToObj(j -> order[j]).toArray(int[][]::new)),
            leaf -> step(((RegressionNode) leaf).output()));
    int[] features = Arrays.stream(tree.feature()).map(j -> j < 0 ? j : shown[j]).toArray();
    return new Tree(features, tree.value(), tree.otherwise());
  }

  private static double step(double newton) {
    return Rows.rounded(SHRINKAGE * Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, newton)));
  }
}
