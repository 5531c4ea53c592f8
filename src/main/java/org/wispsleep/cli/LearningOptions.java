package org.wispsleep.cli;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.wispsleep.analysis.Trainer;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.ModelFile;
import org.wispsleep.format.reads.Recording;
import org.wispsleep.posture.ClassifierKind;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What {@code train} and {@code evaluate} share: a task, a classifier and labelled files. */
final class LearningOptions {
  /** Files are learnt from, and scored, whole up to this many seconds a span. */
  private static final int SECONDS_PER_SPAN = 7_200;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "posture", description = "What to learn: the word posture.")
  private String task;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Reads CSVs with a posture column, or W2ISP trials.")
  private List<Path> files;

  @Option(
      names = "--classifier",
      paramLabel = "NAME",
      defaultValue = "bayes",
      description = "bayes (the default) or forest.")
  private String classifier;

  ClassifierKind kind() {
    if (!task.equals(ModelFile.POSTURE)) {
      throw new ParameterException(
          spec.commandLine(), "there is no task '" + task + "'; use posture");
    }
    try {
      return ClassifierKind.parse(classifier);
    } catch (UserException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage(), e);
    }
  }

  /** Reads every file. */
  Trainer trainer(InputOptions input) {
    Trainer trainer = new Trainer(kind(), SECONDS_PER_SPAN);
    Set<Path> seen = new HashSet<>();
    for (Path file : files) {
      if (!seen.add(file.toAbsolutePath().normalize())) {
        throw new ParameterException(
            spec.commandLine(), file + " is given twice, so it would be scored on itself");
      }
      try (Recording recording = input.read(file, input.options())) {
        if (recording.labels().isEmpty()) {
          throw UserException.invalid(
              file + " has no labelled WISP reads; give it a posture column");
        }
        trainer.add(recording.labels(), recording.reads()::forEachRemaining);
      }
    }
    return trainer;
  }
}
