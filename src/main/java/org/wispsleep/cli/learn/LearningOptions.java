package org.wispsleep.cli.learn;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.wispsleep.cli.files.InputOptions;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.ModelFile;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Sensor;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What {@code train} and {@code evaluate} share: a task, a classifier and labelled files. */
final class LearningOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "posture|sleep", description = "What to learn.")
  private String task;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Labelled recordings.")
  private List<Path> files;

  @Option(
      names = "--classifier",
      paramLabel = "NAME",
      description = {
        "For posture: bayes (the default) or forest.",
        "For sleep and wake: logistic (the default), lda, qda, knn, svm, mlp or cole-kripke;"
            + " evaluate also takes all.",
        "For four stages of sleep: boosting or deep.",
        "mlp and deep need the build with PyTorch."
      })
  private @Nullable String classifier;

  @Mixin private SleepOptions sleep;

  /** The task, with every file read. */
  Task task(InputOptions input) {
    Sensor sensor = input.sensor();
    Task chosen = input.checked("", () -> choose(sensor));
    Set<Path> seen = new HashSet<>();
    for (Path file : files) {
      if (!seen.add(file.toAbsolutePath().normalize())) {
        throw new ParameterException(
            spec.commandLine(), file + " is given twice, so it would be scored on itself");
      }
      input.read(
          file,
          List.of(),
          sleep.hasScoring() ? Set.of() : Set.of(Input.Wish.LABELS),
          labelled -> {
            chosen.add(labelled);
            return true;
          });
    }
    return chosen;
  }

  private Task choose(Sensor sensor) {
    if (task.equals(ModelFile.POSTURE)) {
      sleep.requireNone();
      return new PostureTask(
          sensor, classifier == null ? ClassifierKind.BAYES : ClassifierKind.parse(classifier));
    }
    if (task.equals(ModelFile.SLEEP)) {
      return sleep.task(sensor, classifier, files.size());
    }
    throw UserException.invalid("there is no task '" + task + "'; use posture or sleep");
  }
}
