package org.wispsleep.simulator.mattress;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.wisp.Read;

/**
 * Holds the mattress to the difficulty that Hoque et al. 2010 report, with a textbook Naive Bayes
 * that shares no code with the product: two minutes a posture to train, 30 seconds to test.
 */
class DifficultyTest {
  private static final int MATTRESSES = 100;

  @Test
  void naiveBayesErrsAsInThePaper() {
    double[][] confusion = new double[6][6];
    for (int seed = 0; seed < MATTRESSES; seed++) {
      Mattress mattress = new Mattress(seed, List.of(0, 1, 2));
      var training = tuples(mattress, Scripts.training(1, 0, 1), 120_000);
      var test = tuples(mattress, Scripts.training(2, 0, 1), 30_000);
      List<Gaussian> classes = training.stream().map(Gaussian::new).toList();
      for (int truth = 0; truth < 6; truth++) {
        for (int[] tuple : test.get(truth)) {
          confusion[truth][likeliest(classes, tuple)] += 1.0 / test.get(truth).size() / MATTRESSES;
        }
      }
    }
    double error = IntStream.range(0, 6).mapToDouble(c -> 1 - confusion[c][c]).sum() / 6;
    int supine = Sag.POSTURES.indexOf(Posture.SUPINE);
    int prone = Sag.POSTURES.indexOf(Posture.PRONE);
    double swapped = (confusion[supine][prone] + confusion[prone][supine]) / 6;
    double empty = 1 - confusion[0][0];
    System.out.printf("error %.4f, supine and prone %.4f, empty %.4f%n", error, swapped, empty);

    assertThat(error).isBetween(0.05, 0.08);
    assertThat(swapped).isGreaterThan(error / 2);
    assertThat(empty).isLessThan(0.002);
  }

  private static int likeliest(List<Gaussian> classes, int[] tuple) {
    int best = 0;
    for (int other = 1; other < classes.size(); other++) {
      best = classes.get(other).cost(tuple) < classes.get(best).cost(tuple) ? other : best;
    }
    return best;
  }

  /** For each label, the latest sample of every tag, at each read in its first stretch. */
  private static List<List<int[]>> tuples(Mattress mattress, Script script, long length) {
    List<Read> reads = new ArrayList<>();
    mattress.reads(script).forEachRemaining(reads::add);
    reads.removeIf(read -> !read.epc().isAcceleration());
    List<List<int[]>> all = new ArrayList<>();
    for (PostureSpan label : script.labels()) {
      List<int[]> tuples = new ArrayList<>();
      int[] latest = new int[9];
      int seen = 0;
      for (Read read : reads) {
        if (read.time() >= label.start() && read.time() < label.start() + length) {
          for (int axis = 0; axis < 3; axis++) {
            latest[3 * read.tag() + axis] = read.epc().axis(axis);
          }
          seen |= 1 << read.tag();
          if (seen == 0b111) {
            tuples.add(latest.clone());
          }
        }
      }
      all.add(tuples);
    }
    return all;
  }

  /** One class, fitted without the glitches, which the paper's recordings do not show. */
  private static final class Gaussian {
    private final double[] mean = new double[9];
    private final double[] variance = new double[9];
    private double logVariances;

    Gaussian(List<int[]> tuples) {
      for (int feature = 0; feature < 9; feature++) {
        int at = feature;
        int[] sorted = tuples.stream().mapToInt(tuple -> tuple[at]).sorted().toArray();
        int median = sorted[sorted.length / 2];
        int[] sound = Arrays.stream(sorted).filter(v -> Math.abs(v - median) < 15).toArray();
        mean[at] = Arrays.stream(sound).average().orElseThrow();
        variance[at] =
            Arrays.stream(sound).mapToDouble(v -> Math.pow(v - mean[at], 2)).sum() / sound.length;
        logVariances += Math.log(variance[at]);
      }
    }

    double cost(int[] tuple) {
      double cost = logVariances;
      for (int at = 0; at < 9; at++) {
        cost += Math.pow(tuple[at] - mean[at], 2) / variance[at];
      }
      return cost;
    }
  }
}
