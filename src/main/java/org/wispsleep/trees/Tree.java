package org.wispsleep.trees;

import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import smile.base.cart.CART;
import smile.base.cart.LeafNode;
import smile.base.cart.Node;
import smile.base.cart.OrdinalNode;

/**
 * A decision tree that Smile grew, as plain arrays that JSON can hold. Nodes are listed depth
 * first. A split goes on to the next node when its feature is at most its value, and else to {@code
 * otherwise}. A leaf has feature -1, and its value is the answer.
 */
@SuppressWarnings("ArrayRecordComponent") // A forest has many thousands of nodes; none is changed.
public record Tree(int[] feature, float[] value, int[] otherwise) {
  private static final int LEAF = -1;

  public Tree {
    if (feature.length == 0
        || value.length != feature.length
        || otherwise.length != feature.length) {
      throw new IllegalArgumentException("a tree's arrays differ in length");
    }
    for (int node = 0; node < feature.length; node++) {
      boolean leadsOn = otherwise[node] > node + 1 && otherwise[node] < feature.length;
      if (feature[node] != LEAF && !(feature[node] >= 0 && leadsOn)) {
        throw new IllegalArgumentException("node " + node + " of a tree leads nowhere");
      }
    }
  }

  /** Copies a tree that was grown on numeric features. */
  public static Tree of(CART grown, ToDoubleFunction<LeafNode> answer) {
    int size = 2 * grown.root().leaves() - 1;
    int[] feature = new int[size];
    float[] value = new float[size];
    int[] otherwise = new int[size];
    Deque<Node> pending = new ArrayDeque<>(List.of(grown.root()));
    for (int index = 0; index < size; index++) {
      Node node = pending.pop();
      if (node instanceof OrdinalNode split) {
        feature[index] = split.feature();
        value[index] = threshold(split);
        otherwise[index] = index + 2 * split.trueChild().leaves();
        pending.push(split.falseChild());
        pending.push(split.trueChild());
      } else {
        feature[index] = LEAF;
        value[index] = (float) answer.applyAsDouble((LeafNode) node);
      }
    }
    return new Tree(feature, value, otherwise);
  }

  public float answer(float[] features) {
    int node = 0;
    while (feature[node] != LEAF) {
      node = features[feature[node]] <= value[node] ? node + 1 : otherwise[node];
    }
    return value[node];
  }

  /** Whether the tree reads only the first features, and gives only answers that pass a test. */
  public boolean keepsTo(int features, DoublePredicate answer) {
    return IntStream.range(0, feature.length)
        .allMatch(
            node -> feature[node] == LEAF ? answer.test(value[node]) : feature[node] < features);
  }

  /** The largest float that passes the split. Smile has no getter for the threshold. */
  private static float threshold(OrdinalNode split) {
    try {
      Field field = OrdinalNode.class.getDeclaredField("value");
      field.setAccessible(true);
      double exact = field.getDouble(split);
      return (float) exact > exact ? Math.nextDown((float) exact) : (float) exact;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this version of Smile keeps its trees differently", e);
    }
  }
}
