package org.wispsleep.cli.learn;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Measured;
import org.wispsleep.sensor.Sensor;
import org.wispsleep.sleep.stages.Constraints;
import org.wispsleep.sleep.stages.StageModel;
import org.wispsleep.timeline.StageSpan;
import picocli.CommandLine.Option;

/** The options of {@code train} and {@code evaluate} that only sleep has. */
final class SleepOptions {
  private static final int MOST_PASSES = 10_000;

  @Option(
      names = "--measures",
      paramLabel = "NAME",
      split = ",",
      description = "For sleep: what to use beside activity and time in bed, such as heartRate.")
  private @Nullable List<String> measures;

  @Option(
      names = "--scoring",
      paramLabel = "FILE",
      description = "For sleep: an EDF+ or CSV hypnogram. Give one for each recording, in order.")
  private List<Path> hypnograms = new ArrayList<>();

  @Option(
      names = "--constraints",
      paramLabel = "NAME",
      split = ",",
      description =
          "For four stages: learned, none, paper, or the paper's transitions or durations alone;"
              + " evaluate also takes several, or all.")
  private List<String> constraints = new ArrayList<>();

  @Option(
      names = "--passes",
      paramLabel = "N",
      description = "The training epochs of deep and mlp, or the rounds of boosting.")
  private @Nullable Integer passes;

  @Option(
      names = "--folds",
      paramLabel = "N",
      description = "To evaluate four stages in N folds, and not one for each file.")
  private @Nullable Integer folds;

  /** Refuses these options for another task. */
  void requireNone() {
    if (measures != null || hasScoring() || passes != null || isForStages()) {
      throw UserException.invalid(
          "--measures, --scoring, --constraints, --passes and --folds are for sleep, not posture");
    }
  }

  /** The task for a classifier, which is null for the default. */
  Task task(Sensor sensor, @Nullable String classifier, int files) {
    if (hasScoring() && hypnograms.size() != files) {
      throw UserException.invalid(
          "give --scoring once for each recording: there are %s of it and %s of them"
              .formatted(hypnograms.size(), files));
    }
    if (passes != null && (passes < 1 || passes > MOST_PASSES)) {
      throw UserException.invalid("--passes must be from 1 to " + MOST_PASSES);
    }
    if (folds != null && folds < 2) {
      throw UserException.invalid("--folds must be 2 or more");
    }
    String name = classifier == null ? "" : classifier.toLowerCase(Locale.ROOT);
    if (StageModel.classifiers().contains(name)) {
      return new StagesTask(sensor, StageModel.classifier(name), this);
    }
    if (isForStages()) {
      throw UserException.invalid(
          "--constraints and --folds are for four stages; add --classifier boosting");
    }
    return new SleepTask(sensor, classifier, this);
  }

  boolean hasScoring() {
    return !hypnograms.isEmpty();
  }

  /** The stages of the recording at a place in the list: its hypnogram's, or else its own. */
  List<StageSpan> scoring(int place, Input input, Measured measured) {
    List<StageSpan> stages =
        hasScoring()
            ? ScoringFile.read(hypnograms.get(place), input, measured.timeline())
            : measured.scoring();
    if (stages.isEmpty()) {
      throw UserException.invalid(
          input.name() + " has no scored epochs; give it a stage column, or add --scoring FILE");
    }
    return stages;
  }

  /** Null for those that suit the sensor. */
  @Nullable List<String> measures() {
    return measures;
  }

  /** Those asked for, or else the usual ones. Of all of them, the usual ones come first. */
  List<Constraints> constraints(Constraints usual) {
    if (constraints.stream().anyMatch("all"::equalsIgnoreCase)) {
      return Stream.concat(Stream.of(usual), Stream.of(Constraints.values())).distinct().toList();
    }
    return constraints.isEmpty()
        ? List.of(usual)
        : constraints.stream().map(Constraints::parse).distinct().toList();
  }

  OptionalInt passes() {
    return passes == null ? OptionalInt.empty() : OptionalInt.of(passes);
  }

  OptionalInt folds() {
    return folds == null ? OptionalInt.empty() : OptionalInt.of(folds);
  }

  private boolean isForStages() {
    return !constraints.isEmpty() || folds != null;
  }
}
