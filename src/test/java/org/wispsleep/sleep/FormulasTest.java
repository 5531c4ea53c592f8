package org.wispsleep.sleep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wispsleep.timeline.SleepState.SLEEP;
import static org.wispsleep.timeline.SleepState.UNKNOWN;
import static org.wispsleep.timeline.SleepState.WAKE;

import org.junit.jupiter.api.Test;

/** Values that can be checked on paper. */
class FormulasTest {
  /** Sleep at -1 and 1, with variance 1, and wake at 2 and 6, with variance 4. */
  private static final Samples LINE =
      new Samples(new double[][] {{-1}, {1}, {2}, {6}}, new boolean[] {false, false, true, true});

  @Test
  void agreement() {
    Agreement table = new Agreement(70, 10, 5, 15);

    assertThat(table.sensitivity()).isEqualTo(70.0 / 80);
    assertThat(table.specificity()).isEqualTo(15.0 / 20);
    assertThat(table.fScore()).isEqualTo(140.0 / 155);
    assertThat(table.kappa()).isCloseTo((0.85 - 0.65) / (1 - 0.65), within(1e-12));
    assertThat(new Agreement(90, 0, 10, 0).kappa()).isZero();
  }

  @Test
  void balancedFScoreIsThePapers() {
    assertThat(new Agreement(9550, 450, 468, 532).balancedFScore()).isCloseTo(0.788, within(5e-4));
  }

  @Test
  void discriminants() {
    double[] two = {2};

    assertThat(Discriminants.linear(LINE).wakefulness(two)).isCloseTo(2 * 4 / 2.5, within(0.01));
    assertThat(Discriminants.quadratic(LINE).wakefulness(two))
        .isCloseTo(4 * (1 - 0.25) / 2 + 2 * 4 / 4.0, within(0.01));
  }

  @Test
  void neighboursAndSupportVectors() {
    assertThat(new Neighbours(3, LINE.of(true), LINE.of(false)).wakefulness(new double[] {1.9}))
        .isEqualTo(1.0 / 3);
    assertThat(
            new SupportVectors(2, new double[][] {{0}}, new double[] {3}, -1)
                .wakefulness(new double[] {2}))
        .isCloseTo(3 * Math.exp(-0.5) - 1, within(1e-12));
  }

  @Test
  void theCutLiesHalfwayBetweenTheClasses() {
    assertThat(Cut.best(new double[] {-1, 1, 2, 6}, LINE.awake())).isEqualTo(new Cut(1.5, 1));
  }

  @Test
  void smoothingLeavesOutWhatIsMissing() {
    assertThat(SleepFeatures.smooth(new double[] {3, Double.NaN, 6, 0}, 1, k -> 1))
        .containsExactly(3, 4.5, 3, 3);
  }

  @Test
  void coleKripkeLooksFourMinutesBackAndTwoAhead() {
    // An index of 10 * (0.067, 0.074, 0.230, 0.076, 0.058, 0.054, 0.106) from the second minute.
    double[] counts = {0, 0, 0, 1000, 0, 0, 0, 0, 0, Double.NaN};

    assertThat(ColeKripke.score(Epochs.of(0, 60_000, counts)))
        .containsExactly(SLEEP, SLEEP, SLEEP, WAKE, SLEEP, SLEEP, SLEEP, WAKE, SLEEP, UNKNOWN);
    assertThat(ColeKripke.score(Epochs.of(0, 30_000, new double[] {220, 220}))).containsOnly(WAKE);
    assertThat(ColeKripke.score(Epochs.of(0, 30_000, new double[] {215, 215}))).containsOnly(SLEEP);
  }
}
