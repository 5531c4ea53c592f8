package org.wispsleep.posture;

import java.util.List;
import java.util.TreeSet;
import org.wispsleep.trees.Tree;

/**
 * A trained posture classifier.
 *
 * @param postures Naive Bayes, which a forest falls back on while a tag is quiet
 * @param trees the forest; none for {@code bayes}
 */
public record PostureModel(List<Gaussians> postures, List<Tree> trees) {
  public PostureModel {
    if (postures.size() < 2 || postures.stream().map(PostureModel::shape).distinct().count() != 1) {
      throw new IllegalArgumentException("it needs two or more postures with the same tags");
    }
    List<Integer> tags = tagsOf(postures.get(0));
    if (!tags.equals(List.copyOf(new TreeSet<>(tags)))) {
      throw new IllegalArgumentException("its tags are out of order");
    }
    int features = Forest.featureCount(postures);
    int answers = postures.size();
    if (!trees.stream()
        .allMatch(tree -> tree.keepsTo(features, leaf -> leaf >= 0 && leaf < answers))) {
      throw new IllegalArgumentException("a tree names a feature or a posture that is not there");
    }
  }

  /** Trains on lessons that were built for the same kind of classifier. */
  public static PostureModel train(ClassifierKind kind, List<Lesson> lessons) {
    List<Gaussians> postures = BayesTrainer.fit(lessons);
    return new PostureModel(
        postures, kind == ClassifierKind.FOREST ? Forest.grow(lessons, postures) : List.of());
  }

  public ClassifierKind kind() {
    return trees.isEmpty() ? ClassifierKind.BAYES : ClassifierKind.FOREST;
  }

  /** The serial numbers of the tags that the model knows, rising. */
  public List<Integer> tags() {
    return tagsOf(postures.get(0));
  }

  private static List<Integer> tagsOf(Gaussians posture) {
    return posture.tags().stream().map(Gaussians.Tag::tag).toList();
  }

  private static List<List<Integer>> shape(Gaussians posture) {
    return posture.tags().stream().map(tag -> List.of(tag.tag(), tag.mean().size())).toList();
  }
}
