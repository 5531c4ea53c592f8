package org.wispsleep.sleep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wispsleep.error.UserException;
import org.wispsleep.timeline.SleepState;
import org.wispsleep.timeline.Stage;

/** Trains sleep models on scored recordings, and scores them on recordings that were held out. */
public final class SleepTrainer {
  /** The most epochs on which a classifier's settings are compared. */
  private static final int MOST_COMPARED = 4_000;

  private final List<String> measures;
  private final List<List<ScoredStay>> recordings = new ArrayList<>();
  private final List<Sample> samples = new ArrayList<>();
  private final OptionalInt passes;
  private long epochMillis;

  @SuppressWarnings("ArrayRecordComponent")
  private record Sample(int recording, double[] features, boolean awake) {}

  /**
   * Starts with no recordings.
   *
   * @param measures those to use beside movement and time in bed
   * @param passes a network's training epochs; empty for its own choice
   */
  public SleepTrainer(List<String> measures, OptionalInt passes) {
    this.passes = passes;
    this.measures = measures.stream().filter(m -> !m.equals(Epochs.ACTIVITY)).distinct().toList();
  }

  /** Adds the stays of one recording. */
  public void add(List<ScoredStay> stays) {
    for (ScoredStay stay : stays) {
      epochMillis = epochMillis == 0 ? stay.epochs().length() : epochMillis;
      Fit.requireMeasures(stay.epochs(), measures, epochMillis);
      double[][] rows = SleepFeatures.of(stay.epochs(), measures);
      for (int i = 0; i < rows.length; i++) {
        Stage stage = stay.stages().get(i);
        if (stage != Stage.UNKNOWN && !Double.isNaN(rows[i][0])) {
          samples.add(new Sample(recordings.size(), rows[i], stage == Stage.WAKE));
        }
      }
    }
    recordings.add(List.copyOf(stays));
  }

  /** A model of all the recordings. */
  public SleepModel train(SleepClassifier classifier) {
    return train(classifier, recording -> true);
  }

  /** Scores each recording by a model of all the others, and pools the epochs. */
  public Agreement evaluate(SleepClassifier classifier) {
    if (recordings.size() < 2 && classifier != SleepClassifier.COLE_KRIPKE) {
      throw UserException.invalid(
          "each recording is scored by a model trained on the others, so give two or more");
    }
    Agreement agreement = Agreement.NONE;
    for (int fold = 0; fold < recordings.size(); fold++) {
      int heldOut = fold;
      SleepModel model = train(classifier, recording -> recording != heldOut);
      for (ScoredStay stay : recordings.get(fold)) {
        List<SleepState> decided = model.score(stay.epochs());
        for (int i = 0; i < decided.size(); i++) {
          Stage scored = stay.stages().get(i);
          if (scored != Stage.UNKNOWN && decided.get(i) != SleepState.UNKNOWN) {
            agreement = agreement.plus(scored == Stage.WAKE, decided.get(i) == SleepState.WAKE);
          }
        }
      }
    }
    return agreement;
  }

  private SleepModel train(SleepClassifier classifier, IntPredicate used) {
    if (classifier == SleepClassifier.COLE_KRIPKE) {
      return SleepModel.coleKripke();
    }
    List<Sample> chosen = samples.stream().filter(sample -> used.test(sample.recording)).toList();
    if (chosen.stream().map(Sample::awake).distinct().count() < 2) {
      throw UserException.invalid(
          "the recordings to train on do not hold both sleep and wake in bed; add some that do");
    }
    double[][] rows = chosen.stream().map(Sample::features).toArray(double[][]::new);
    boolean[] awake = new boolean[rows.length];
    for (int i = 0; i < awake.length; i++) {
      awake[i] = chosen.get(i).awake;
    }
    Scaling scaling = Scaling.of(rows);
    Samples scaled =
        new Samples(Arrays.stream(rows).map(scaling::apply).toArray(double[][]::new), awake);
    Choice choice = choose(classifier.candidates(passes), scaled, half(chosen));
    return SleepModel.of(
        classifier,
        new Fit(
            measures, epochMillis, scaling, choice.rule, Vectors.rounded(choice.cut.threshold())));
  }

  private record Choice(Rule rule, Cut cut) {}

  /** Every other recording, or the first half of a lone one. */
  private static IntPredicate half(List<Sample> chosen) {
    int[] present = chosen.stream().mapToInt(Sample::recording).distinct().toArray();
    return present.length == 1
        ? i -> 2 * i < chosen.size()
        : i -> Arrays.binarySearch(present, chosen.get(i).recording) % 2 == 0;
  }

  /**
   * A classifier with settings remembers its examples, so its settings and threshold are chosen by
   * fitting each half of the samples and scoring the other. The rest take the threshold that suits
   * their own samples, as do all when a half lacks a class.
   */
  private static Choice choose(
      List<Function<Samples, Rule>> candidates, Samples all, IntPredicate half) {
    Samples first = all.where(half);
    Samples second = all.where(half.negate());
    if (candidates.size() == 1 || !first.hasBothClasses() || !second.hasBothClasses()) {
      Rule rule = candidates.get(candidates.size() - 1).apply(all);
      double[] values = Arrays.stream(all.rows()).mapToDouble(rule::wakefulness).toArray();
      return new Choice(rule, Cut.best(values, all.awake()));
    }
    int step = 1 + all.size() / MOST_COMPARED;
    Samples compared = all.where(i -> i % step == 0);
    List<Cut> cuts = new ArrayList<>();
    int best = 0;
    for (Function<Samples, Rule> candidate : candidates) {
      Rule ofFirst = candidate.apply(first);
      Rule ofSecond = candidate.apply(second);
      double[] values =
          IntStream.range(0, compared.size())
              .mapToDouble(
                  i -> (half.test(i * step) ? ofSecond : ofFirst).wakefulness(compared.rows()[i]))
              .toArray();
      cuts.add(Cut.best(values, compared.awake()));
      best = cuts.get(cuts.size() - 1).kappa() > cuts.get(best).kappa() ? cuts.size() - 1 : best;
    }
    return new Choice(candidates.get(best).apply(all), cuts.get(best));
  }
}
