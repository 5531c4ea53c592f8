package org.wispsleep.cli.learn;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.ModelFile;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Measured;
import org.wispsleep.sensor.Sensor;
import org.wispsleep.sensor.epochs.EpochsSensor;
import org.wispsleep.sleep.Agreement;
import org.wispsleep.sleep.Epochs;
import org.wispsleep.sleep.ScoredStay;
import org.wispsleep.sleep.SleepClassifier;
import org.wispsleep.sleep.SleepTrainer;
import org.wispsleep.timeline.StageSpan;

/** Learns sleep and wake from scored recordings of any sensor. */
final class SleepTask implements Task {
  private static final String ALL = "all";

  private final Sensor sensor;
  private final List<SleepClassifier> classifiers;
  private final SleepOptions options;
  private @Nullable SleepTrainer trainer;
  private int recordings;
  private long epochs;
  private long usable;

  /**
   * Starts with no recordings.
   *
   * @param classifier a name, {@code all}, or null for the default
   */
  SleepTask(Sensor sensor, @Nullable String classifier, SleepOptions options) {
    this.sensor = sensor;
    this.classifiers =
        ALL.equalsIgnoreCase(classifier)
            ? SleepClassifier.available()
            : List.of(
                classifier == null ? SleepClassifier.LOGISTIC : SleepClassifier.parse(classifier));
    this.options = options;
    if (options.passes().isPresent() && !classifiers.contains(SleepClassifier.MLP)) {
      throw UserException.invalid("--passes is for boosting, deep and mlp; leave it out");
    }
  }

  @Override
  public void add(Input input) {
    Measured measured = sensor.read(input);
    List<StageSpan> stages = options.scoring(recordings, input, measured);
    List<ScoredStay> stays = ScoredStay.of(measured.timeline(), measured.epochs(), stages);
    int scored = stays.stream().mapToInt(ScoredStay::usable).sum();
    if (scored == 0) {
      throw UserException.invalid(
          input.name()
              + " has no movement data in bed at the times that are scored; check that the scoring"
              + " is its own, and that --start and --zone put the two on one clock");
    }
    if (trainer == null) {
      List<String> measures = options.measures();
      trainer =
          new SleepTrainer(
              measures != null ? measures : usual(stays.get(0).epochs()), options.passes());
    }
    try {
      trainer.add(stays);
    } catch (UserException e) {
      throw UserException.invalid(input.name() + ": " + e.getMessage(), e);
    }
    recordings++;
    usable += scored;
    epochs += stays.stream().mapToInt(stay -> stay.epochs().size()).sum();
  }

  /** All that a sensor works out for itself, but none of a file's optional columns. */
  private List<String> usual(Epochs table) {
    return sensor.name().equals(EpochsSensor.NAME) ? List.of() : table.names();
  }

  @Override
  public String train(Path out) {
    if (classifiers.size() > 1) {
      throw UserException.invalid("a model has one classifier; `evaluate sleep` compares them all");
    }
    ModelFile.of(ModelFile.SLEEP, sensor.name(), trainer().train(classifiers.get(0))).write(out);
    return classifiers.get(0) + " for sleep and wake, from " + usable + " scored epochs";
  }

  @Override
  public void evaluate(PrintWriter out) {
    List<Agreement> results = classifiers.stream().map(trainer()::evaluate).toList();
    out.printf(
        Locale.ROOT,
        "%d epochs pooled from %d recordings, each held out in turn%n"
            + "(%d more have no stage or no data, or are out of bed)%n%n",
        usable,
        recordings,
        epochs - usable);
    if (results.size() == 1) {
      print(results.get(0), out);
      return;
    }
    row(out, "", classifiers.stream().map(String::valueOf).toList());
    figures(results, out);
  }

  private void print(Agreement result, PrintWriter out) {
    out.printf(
        Locale.ROOT,
        "Confusion of %s (rows: scored, columns: decided)%n%-8s%9s%9s%n%-8s%9d%9d%n%-8s%9d%9d%n%n",
        classifiers.get(0),
        "",
        "sleep",
        "wake",
        "sleep",
        result.trueSleep(),
        result.falseWake(),
        "wake",
        result.falseSleep(),
        result.trueWake());
    figures(List.of(result), out);
  }

  private static void figures(List<Agreement> results, PrintWriter out) {
    figure(out, "accuracy", results, Agreement::accuracy);
    figure(out, "F-score", results, Agreement::fScore);
    figure(out, "balanced-F", results, Agreement::balancedFScore);
    figure(out, "sensitivity", results, Agreement::sensitivity);
    figure(out, "specificity", results, Agreement::specificity);
    figure(out, "kappa", results, Agreement::kappa);
  }

  private static void figure(
      PrintWriter out, String name, List<Agreement> results, ToDoubleFunction<Agreement> figure) {
    row(out, name, results.stream().mapToDouble(figure).mapToObj(Task::shown).toList());
  }

  private static void row(PrintWriter out, String name, List<String> cells) {
    if (cells.size() == 1) {
      out.println(name + " " + cells.get(0));
      return;
    }
    out.printf("%-11s", name);
    cells.forEach(cell -> out.printf("%12s", cell));
    out.println();
  }

  private SleepTrainer trainer() {
    return Objects.requireNonNull(trainer, "no recording was added");
  }
}
