package org.wispsleep.posture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wispsleep.error.UserException;
import org.wispsleep.timeline.Posture;

/**
 * Scores a classifier on lessons that it was not trained on. Each read is scored by its second's
 * unsmoothed decision.
 */
public final class CrossValidation {
  static final int FOLDS = 5;

  private CrossValidation() {}

  /**
   * Scores of one set of tags in the three settings of Hoque et al. 2010, section 4.2.
   *
   * @param errors the share of reads decided wrongly in sets 1 (empty, lying), 2 (empty, lying,
   *     sitting) and 3 (every posture)
   */
  public record TagSubset(List<Integer> tags, List<Double> errors) {}

  /** Deals whole files into up to five folds, in turn. */
  public static Confusion byFile(ClassifierKind kind, List<List<Lesson>> files) {
    return byFile(kind, files, training -> UnaryOperator.identity());
  }

  /**
   * The same for features that are themselves learnt.
   *
   * @param features learns from each fold's training lessons alone how to describe any lesson
   */
  public static Confusion byFile(
      ClassifierKind kind,
      List<List<Lesson>> files,
      Function<List<Lesson>, UnaryOperator<Lesson>> features) {
    if (files.size() < 2) {
      throw UserException.invalid(
          "evaluating needs at least two files, since a model is never scored on a file that it was"
              + " trained on");
    }
    List<List<Lesson>> folds = emptyFolds(Math.min(FOLDS, files.size()));
    for (int file = 0; file < files.size(); file++) {
      folds.get(file % folds.size()).addAll(files.get(file));
    }
    return score(kind, folds, List.of(), features);
  }

  /**
   * Deals each posture's spans into up to five folds. A posture with one span has no other to be
   * scored on, so the first and the last part of that span stand in for two.
   */
  public static Confusion bySpan(ClassifierKind kind, List<Lesson> lessons) {
    List<List<Lesson>> folds = emptyFolds(FOLDS);
    List<Lesson> tooShort = new ArrayList<>();
    for (List<Lesson> spans : byPosture(lessons).values()) {
      List<Lesson> parts = spans.size() == 1 ? spans.get(0).halves() : spans;
      if (parts.stream().anyMatch(part -> part.examples().isEmpty())) {
        tooShort.addAll(spans);
        continue;
      }
      for (int i = 0; i < parts.size(); i++) {
        folds.get(i % FOLDS).add(parts.get(i));
      }
    }
    return score(kind, folds, tooShort, training -> UnaryOperator.identity());
  }

  /** The postures that {@link #bySpan} can only score within one span. */
  public static List<Posture> labelledOnce(List<Lesson> lessons) {
    return byPosture(lessons).entrySet().stream()
        .filter(entry -> entry.getValue().size() == 1)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The paper's table, by whole files, for every subset of the tags; none without its postures. */
  public static List<TagSubset> byTagSubset(
      ClassifierKind kind, List<List<Lesson>> files, List<Integer> tags) {
    if (!hasPostures(files)) {
      return List.of();
    }
    List<TagSubset> subsets = new ArrayList<>();
    for (int mask = 1; mask < 1 << tags.size(); mask++) {
      int chosen = mask;
      List<Integer> subset =
          IntStream.range(0, tags.size())
              .filter(i -> (chosen >> i & 1) == 1)
              .mapToObj(tags::get)
              .toList();
      List<Double> errors = new ArrayList<>();
      for (int set = 1; set <= 3; set++) {
        int number = set;
        List<List<Lesson>> renamed =
            files.stream().map(file -> inSet(number, file, Set.copyOf(subset))).toList();
        errors.add(1 - byFile(kind, renamed).accuracy());
      }
      subsets.add(new TagSubset(subset, errors));
    }
    subsets.sort(Comparator.comparingInt(subset -> subset.tags().size()));
    return subsets;
  }

  private static boolean hasPostures(List<List<Lesson>> files) {
    List<Set<Posture>> postures = files.stream().map(file -> byPosture(file).keySet()).toList();
    return postures.stream().filter(file -> file.contains(Posture.EMPTY)).count() >= 2
        && postures.stream().filter(file -> file.stream().anyMatch(Posture::isLying)).count() >= 2;
  }

  private static List<Lesson> inSet(int set, List<Lesson> file, Set<Integer> tags) {
    return file.stream()
        .filter(lesson -> set > 1 || lesson.posture() != Posture.SITTING)
        .map(
            lesson ->
                lesson.as(
                    set < 3 && lesson.posture().isLying() ? Posture.LYING : lesson.posture(), tags))
        .toList();
  }

  private static Confusion score(
      ClassifierKind kind,
      List<List<Lesson>> folds,
      List<Lesson> alwaysTrainedOn,
      Function<List<Lesson>, UnaryOperator<Lesson>> features) {
    Confusion confusion = new Confusion();
    for (int held = 0; held < folds.size(); held++) {
      if (folds.get(held).isEmpty()) {
        continue;
      }
      List<Lesson> training = new ArrayList<>(alwaysTrainedOn);
      for (int fold = 0; fold < folds.size(); fold++) {
        training.addAll(fold == held ? List.of() : folds.get(fold));
      }
      UnaryOperator<Lesson> described = features.apply(training);
      training.replaceAll(described);
      Classifier classifier = new Classifier(PostureModel.train(kind, training));
      for (Lesson lesson : folds.get(held)) {
        for (Example example : described.apply(lesson).examples()) {
          confusion.add(
              lesson.posture(),
              classifier.decideIn(example.second(), example.context()),
              example.reads());
        }
      }
    }
    return confusion;
  }

  private static Map<Posture, List<Lesson>> byPosture(List<Lesson> lessons) {
    return lessons.stream()
        .collect(Collectors.groupingBy(Lesson::posture, TreeMap::new, Collectors.toList()));
  }

  private static List<List<Lesson>> emptyFolds(int count) {
    return Stream.<List<Lesson>>generate(ArrayList::new).limit(count).toList();
  }
}
