package org.wispsleep.cli.learn;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.wispsleep.analysis.BedModel;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.ModelFile;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.posture.Confusion;
import org.wispsleep.posture.CrossValidation;
import org.wispsleep.posture.Lesson;
import org.wispsleep.posture.PostureModel;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.PostureLearner;
import org.wispsleep.sensor.Sensor;

/** Learns postures, for any sensor that can tell them. */
final class PostureTask implements Task {
  private static final int TAGS_IN_THE_PAPER = 3;

  private final Sensor sensor;
  private final ClassifierKind kind;
  private final PostureLearner learner;

  PostureTask(Sensor sensor, ClassifierKind kind) {
    this.sensor = sensor;
    this.kind = kind;
    this.learner =
        sensor
            .postureLearner(kind)
            .orElseThrow(
                () -> UserException.invalid("--sensor " + sensor.name() + " cannot tell postures"));
  }

  @Override
  public void add(Input input) {
    learner.add(input);
  }

  @Override
  public String train(Path out) {
    ModelFile.of(ModelFile.POSTURE, sensor.name(), learner.train()).write(out);
    return kind + " for " + lessons().stream().map(Lesson::posture).distinct().sorted().toList();
  }

  @Override
  public void evaluate(PrintWriter out) {
    print(learner.crossValidate(kind), out);
    List<Integer> tags = PostureModel.train(ClassifierKind.BAYES, lessons()).tags();
    if (sensor.name().equals(BedModel.SENSOR) && tags.size() == TAGS_IN_THE_PAPER) {
      print(CrossValidation.byTagSubset(kind, learner.recordings(), tags), out);
    }
  }

  private List<Lesson> lessons() {
    return learner.recordings().stream().flatMap(List::stream).toList();
  }

  private static void print(Confusion confusion, PrintWriter out) {
    out.printf(
        Locale.ROOT,
        "Confusion of %d held-out reads (rows: true, columns: decided)%n%-8s",
        confusion.total(),
        "");
    confusion.postures().forEach(posture -> out.printf("%9s", posture));
    out.printf("%7s%n", "F1");
    confusion
        .table()
        .forEach(
            (truth, row) -> {
              out.printf("%-8s", truth);
              row.values().forEach(count -> out.printf(Locale.ROOT, "%9d", count));
              out.printf(Locale.ROOT, "%7.3f%n", confusion.f1(truth));
            });
    out.printf(
        Locale.ROOT, "%naccuracy %.4f%nmacro-F1 %.4f%n", confusion.accuracy(), confusion.macroF1());
  }

  private static void print(List<CrossValidation.TagSubset> subsets, PrintWriter out) {
    if (subsets.isEmpty()) {
      return;
    }
    out.printf(
        "%nError by tags, in the sets of Hoque et al. 2010%n(set 1: empty, lying; set 2: empty,"
            + " lying, sitting; set 3: every posture)%n");
    out.printf("%-22s%8s%8s%8s%n", "tags", "set 1", "set 2", "set 3");
    for (CrossValidation.TagSubset subset : subsets) {
      out.printf("%-22s", subset.tags());
      subset.errors().forEach(error -> out.printf(Locale.ROOT, "%7.2f%%", 100 * error));
      out.println();
    }
  }
}
