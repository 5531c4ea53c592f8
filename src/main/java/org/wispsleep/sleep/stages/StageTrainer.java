package org.wispsleep.sleep.stages;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.sleep.Epochs;
import org.wispsleep.sleep.PlugIns;
import org.wispsleep.sleep.ScoredStay;
import org.wispsleep.sleep.StaySignals;
import org.wispsleep.sleep.stages.StageClassifier.Example;
import org.wispsleep.timeline.Stage;
import org.wispsleep.timeline.StageSpan;
import org.wispsleep.timeline.Timeline;

/** Trains stage models on scored recordings, and scores them on recordings that were held out. */
public final class StageTrainer {
  private final StageClassifier<?> classifier;
  private final @Nullable List<String> asked;
  private final OptionalInt passes;
  private final List<List<ScoredStay>> recordings = new ArrayList<>();
  private final List<String> signals = new ArrayList<>();

  /**
   * Starts with no recordings.
   *
   * @param measures those to use beside movement; null for all that every recording has
   */
  public StageTrainer(
      StageClassifier<?> classifier, @Nullable List<String> measures, OptionalInt passes) {
    this.classifier = classifier;
    this.asked = measures;
    this.passes = passes;
  }

  /** Adds one recording, with the sensor's own table if it has one. */
  public void add(Timeline timeline, @Nullable Epochs measured, List<StageSpan> scoring) {
    List<ScoredStay> stays =
        StaySignals.of(timeline, measured).stream()
            .map(stay -> ScoredStay.of(stay, scoring))
            .filter(stay -> stay.stages().stream().anyMatch(stage -> stage != Stage.UNKNOWN))
            .toList();
    List<String> present =
        new ArrayList<>(Signals.of(stays.stream().map(ScoredStay::epochs).toList()));
    if (present.isEmpty()) {
      throw UserException.invalid(
          "it has no data in bed at the times that are scored; check that the scoring is its own,"
              + " and that --start and --zone put the two on one clock");
    }
    if (asked != null) {
      if (!present.containsAll(asked)) {
        throw UserException.invalid(
            "for most of its time it has only %s; choose --measures from those"
                .formatted(String.join(", ", present)));
      }
      present.removeIf(name -> !name.equals(Epochs.ACTIVITY) && !asked.contains(name));
    }
    if (recordings.isEmpty()) {
      signals.addAll(present);
    }
    signals.retainAll(present);
    if (signals.isEmpty()) {
      throw UserException.invalid(
          "it shares no signal with all the recordings before it; train on those of one kind");
    }
    recordings.add(stays);
  }

  /** What the models use. */
  public List<String> signals() {
    return List.copyOf(signals);
  }

  /** A model of all the recordings. */
  public StageModel train(Constraints constraints) {
    Object fit = classifier.train(taught(examples(), recording -> true), constraints, passes);
    return new StageModel(
        new StageModel.Saved(
            StageFeatures.VERSION,
            classifier.name(),
            signals,
            constraints.toString(),
            PlugIns.save(fit)));
  }

  /**
   * Scores each recording by a model of those in the other folds, and pools the epochs.
   *
   * @param folds the recordings are dealt into this many in turn, or each into its own if fewer
   */
  public Map<Constraints, StageAgreement> evaluate(List<Constraints> compared, int folds) {
    if (recordings.size() < 2) {
      throw UserException.invalid(
          "each recording is scored by a model trained on the others, so give two or more");
    }
    List<List<Example>> examples = examples();
    Map<Constraints, StageAgreement> results = new LinkedHashMap<>();
    compared.forEach(constraints -> results.put(constraints, new StageAgreement()));
    for (int fold = 0; fold < Math.min(folds, recordings.size()); fold++) {
      int turn = fold;
      IntPredicate heldOut = recording -> recording % folds == turn;
      score(classifier, taught(examples, heldOut.negate()), pick(examples, heldOut), results);
    }
    return results;
  }

  private <M> void score(
      StageClassifier<M> kind,
      List<Example> taught,
      List<Example> heldOut,
      Map<Constraints, StageAgreement> results) {
    M model = null;
    for (Map.Entry<Constraints, StageAgreement> result : results.entrySet()) {
      if (model == null || kind.trainsWithConstraints()) {
        model = kind.train(taught, result.getKey(), passes);
      }
      for (Example night : heldOut) {
        result.getValue().add(night.stages(), kind.score(model, night.features(), result.getKey()));
      }
    }
  }

  private List<List<Example>> examples() {
    return recordings.stream().map(stays -> stays.stream().map(this::example).toList()).toList();
  }

  private Example example(ScoredStay stay) {
    return new Example(
        StageFeatures.of(stay.epochs(), signals, classifier.wantsContext()),
        Stager.masked(stay.stages(), Signals.known(stay.epochs(), signals)));
  }

  private static List<Example> taught(List<List<Example>> examples, IntPredicate used) {
    List<Example> nights = pick(examples, used);
    List<Stage> lacking = new ArrayList<>(StageClassifier.STAGES);
    nights.forEach(night -> lacking.removeAll(night.stages()));
    if (!lacking.isEmpty()) {
      throw UserException.invalid(
          "the recordings to train on have no epoch scored as %s; add some that have all four stages"
              .formatted(String.join(" or ", lacking.stream().map(String::valueOf).toList())));
    }
    return nights;
  }

  private static List<Example> pick(List<List<Example>> examples, IntPredicate used) {
    return IntStream.range(0, examples.size())
        .filter(used)
        .mapToObj(examples::get)
        .flatMap(List::stream)
        .toList();
  }
}
