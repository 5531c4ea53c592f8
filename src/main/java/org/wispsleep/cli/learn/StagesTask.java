package org.wispsleep.cli.learn;

import static org.wispsleep.cli.learn.Task.shown;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.ModelFile;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Measured;
import org.wispsleep.sensor.Sensor;
import org.wispsleep.sleep.stages.Constraints;
import org.wispsleep.sleep.stages.StageAgreement;
import org.wispsleep.sleep.stages.StageClassifier;
import org.wispsleep.sleep.stages.StageModel;
import org.wispsleep.sleep.stages.StageTrainer;
import org.wispsleep.timeline.Stage;
import org.wispsleep.timeline.StageSpan;

/** Learns the four stages from scored recordings of any sensor. */
final class StagesTask implements Task {
  private final Sensor sensor;
  private final StageClassifier<?> classifier;
  private final SleepOptions options;
  private final List<Constraints> asked;
  private final StageTrainer trainer;
  private int recordings;

  StagesTask(Sensor sensor, StageClassifier<?> classifier, SleepOptions options) {
    this.sensor = sensor;
    this.classifier = classifier;
    this.options = options;
    this.asked = options.constraints(classifier.usualConstraints());
    this.trainer = new StageTrainer(classifier, options.measures(), options.passes());
  }

  @Override
  public void add(Input input) {
    Measured measured = sensor.read(input);
    List<StageSpan> stages = options.scoring(recordings, input, measured);
    try {
      trainer.add(measured.timeline(), measured.epochs(), stages);
    } catch (UserException e) {
      throw UserException.invalid(input.name() + ": " + e.getMessage(), e);
    }
    recordings++;
  }

  @Override
  public String train(Path out) {
    if (asked.size() > 1 || options.folds().isPresent()) {
      throw UserException.invalid(
          "a model has one kind of constraints and no folds; `evaluate sleep` compares them");
    }
    StageModel model = trainer.train(asked.get(0));
    ModelFile.of(ModelFile.SLEEP, sensor.name(), model).write(out);
    return model + " for four stages, from " + recordings + " recordings";
  }

  @Override
  public void evaluate(PrintWriter out) {
    Set<Constraints> compared = new LinkedHashSet<>(asked);
    if (!classifier.trainsWithConstraints()) {
      compared.addAll(List.of(Constraints.values()));
    }
    int folds = Math.min(recordings, options.folds().orElse(recordings));
    Map<Constraints, StageAgreement> results = trainer.evaluate(List.copyOf(compared), folds);
    StageAgreement first = results.values().iterator().next();
    out.printf(
        Locale.ROOT,
        "%d epochs pooled from %d recordings, %s%nSignals: %s%n%n",
        first.total(),
        recordings,
        folds == recordings ? "each held out in turn" : "held out in " + folds + " folds",
        String.join(", ", trainer.signals()));
    confusion(first, out);
    out.printf("%naccuracy %s%nkappa %s%n", shown(first.accuracy()), shown(first.kappa()));
    String row = "%-12s%10s%10s%18s%n";
    out.printf("%n" + row, "Constraints", "accuracy", "kappa", "sleep/wake kappa");
    results.forEach(
        (constraints, result) ->
            out.printf(
                row,
                constraints,
                shown(result.accuracy()),
                shown(result.kappa()),
                shown(result.ofSleep().kappa())));
  }

  private void confusion(StageAgreement result, PrintWriter out) {
    out.printf(
        "Confusion of %s, with constraints '%s' (rows: scored, columns: decided)%n%-8s",
        classifier.name(), asked.get(0), "");
    StageClassifier.STAGES.forEach(stage -> out.printf("%9s", stage));
    for (Stage scored : StageClassifier.STAGES) {
      out.printf("%n%-8s", scored);
      StageClassifier.STAGES.forEach(decided -> out.printf("%9s", result.count(scored, decided)));
    }
    out.println();
  }
}
