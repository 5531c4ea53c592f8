package org.wispsleep.sleep.deep;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.nn.Activation;
import ai.djl.nn.core.Linear;
import ai.djl.training.tracker.Tracker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.wispsleep.sleep.WakeClassifier;

/**
 * Sleep and wake by the small network of Walsh et al. 2017: 20 or 40 tanh units, five random starts
 * of each, and early stopping, on balanced classes. It is public only for the service loader.
 */
public final class MlpClassifier implements WakeClassifier<MlpModel> {
  private static final List<Integer> HIDDEN = List.of(20, 40);
  private static final int STARTS = 5;
  private static final int PASSES = 100;
  private static final int PATIENCE = 10;
  private static final int MOST_OF_A_CLASS = 600;
  private static final float RATE = 0.03f;

  /** Equally many epochs of each class. A sign is -1 for wake and 1 for sleep. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Batch(float[][] rows, float[] signs) {}

  private record Candidate(MlpModel model, float loss) {}

  @Override
  public String name() {
    return "mlp";
  }

  @Override
  public Class<MlpModel> type() {
    return MlpModel.class;
  }

  @Override
  public MlpModel train(double[][] rows, boolean[] awake, OptionalInt passes) {
    Random random = new Random(Torch.SEED);
    List<Integer> wake = IntStream.range(0, rows.length).filter(i -> awake[i]).boxed().toList();
    List<Integer> sleep = IntStream.range(0, rows.length).filter(i -> !awake[i]).boxed().toList();
    Batch fitted = draw(rows, early(wake), early(sleep), random);
    Batch watched = draw(rows, late(wake), late(sleep), random);
    int width = rows[0].length;
    List<Candidate> candidates = new ArrayList<>();
    for (int hidden : HIDDEN) {
      for (int start = 0; start < STARTS; start++) {
        float[] drawn = MlpModel.layout(width, hidden).draw(random);
        MlpModel model = new MlpModel(MlpModel.VERSION, width, hidden, drawn);
        candidates.add(
            Torch.run(tensors -> fit(tensors, model, fitted, watched, passes.orElse(PASSES))));
      }
    }
    return Collections.min(candidates, Comparator.comparingDouble(Candidate::loss)).model;
  }

  @Override
  public int width(MlpModel model) {
    return model.width();
  }

  @Override
  public double wakefulness(MlpModel model, double[] features) {
    return model.wakefulness(features);
  }

  /** The weights that did best on the watched epochs, which are never trained on. */
  private static Candidate fit(
      NDManager tensors, MlpModel start, Batch fitted, Batch watched, int passes) {
    Weights.Layout layout = MlpModel.layout(start.width(), start.hidden());
    Weights weights = new Weights(tensors, start.weights(), Tracker.fixed(RATE), 0);
    Candidate best = new Candidate(start, Float.POSITIVE_INFINITY);
    for (int pass = 0, bestPass = 0; pass < passes && pass - bestPass <= PATIENCE; pass++) {
      weights.descend(vector -> loss(layout.split(vector), fitted));
      float[] values = weights.values();
      try (NDManager step = tensors.newSubManager()) {
        float loss = loss(layout.split(step.create(values)), watched).getFloat();
        if (loss < best.loss) {
          MlpModel model = new MlpModel(MlpModel.VERSION, start.width(), start.hidden(), values);
          best = new Candidate(model, loss);
          bestPass = pass;
        }
      }
    }
    return best;
  }

  /** The mean cross-entropy. */
  private static NDArray loss(NDList weights, Batch batch) {
    NDManager tensors = weights.head().getManager();
    NDArray rows = tensors.create(batch.rows);
    NDArray hidden = Linear.linear(rows, weights.get(0), weights.get(1)).head().tanh();
    NDArray odds = Linear.linear(hidden, weights.get(2), weights.get(3)).head().squeeze(1);
    return Activation.softPlus(odds.mul(tensors.create(batch.signs))).mean();
  }

  private static List<Integer> early(List<Integer> places) {
    return places.subList(0, places.size() - places.size() / 4);
  }

  /** The last quarter, and not a random one, because neighbouring epochs are near copies. */
  private static List<Integer> late(List<Integer> places) {
    return places.size() < 4 ? places : places.subList(early(places).size(), places.size());
  }

  private static Batch draw(
      double[][] all, List<Integer> wake, List<Integer> sleep, Random random) {
    int each = Math.min(MOST_OF_A_CLASS, Math.min(wake.size(), sleep.size()));
    List<List<Integer>> classes = List.of(new ArrayList<>(wake), new ArrayList<>(sleep));
    classes.forEach(places -> Collections.shuffle(places, random));
    Batch batch = new Batch(new float[2 * each][all[0].length], new float[2 * each]);
    for (int i = 0; i < 2 * each; i++) {
      double[] row = all[classes.get(i % 2).get(i / 2)];
      for (int j = 0; j < row.length; j++) {
        batch.rows[i][j] = (float) row[j];
      }
      batch.signs[i] = i % 2 == 0 ? -1 : 1;
    }
    return batch;
  }
}
