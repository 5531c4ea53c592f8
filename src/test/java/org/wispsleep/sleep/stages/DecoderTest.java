package org.wispsleep.sleep.stages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.wispsleep.sleep.Agreement;
import org.wispsleep.sleep.stages.StageClassifier.Example;
import org.wispsleep.timeline.Stage;

class DecoderTest {
  private static final String LETTERS = "wldr";

  /** Long bouts of sleep, and awakenings of one epoch. */
  private static final Bouts BOUTS =
      Bouts.of(
          List.of(
              new Example(
                  new float[0][],
                  stages(("l".repeat(40) + "w" + "l".repeat(40) + "d".repeat(40)).repeat(50)))));

  @Test
  void withNoConstraintsEachEpochHasItsBestStage() {
    assertThat(decode(Constraints.NONE, "wrdrlw", 0.01)).isEqualTo("wrdrlw");
  }

  @Test
  void learnedBoutsKeepABriefAwakeningButNotBriefDeepSleep() {
    assertThat(decode(Constraints.LEARNED, "lllwlllldlll", 1.1)).isEqualTo("lllwllllllll");
  }

  @Test
  void theFirstAndLastBoutsMayBeShort() {
    String night = "ww" + "l".repeat(20) + "rr";

    assertThat(decode(Constraints.PAPER, night, 1)).isEqualTo(night);
  }

  @Test
  void thePapersRulesHoldWhateverTheScores() {
    Random random = new Random(1);
    double[][] scores = new double[5000][];
    Arrays.setAll(scores, i -> random.doubles(4, -50, 0).toArray());
    String night = letters(new Decoder(Constraints.PAPER, BOUTS).decode(scores));

    assertThat(night)
        .contains("wl", "ld", "lr")
        .doesNotContain("dr", "rd", "wr")
        .doesNotContainPattern("[^w]w{1,19}[^w]|[^l]l{1,19}[^l]|[^r]r{1,19}[^r]|[^d]d{1,39}[^d]");
  }

  @Test
  void kappaIsCohens() {
    StageAgreement agreement = new StageAgreement();
    agreement.add(stages("wwllllddrr"), stages("wlllldddrl"));

    assertThat(agreement.accuracy()).isEqualTo(0.7);
    assertThat(agreement.kappa()).isCloseTo((0.7 - 0.3) / (1 - 0.3), within(1e-12));
    assertThat(agreement.ofSleep()).isEqualTo(new Agreement(8, 0, 1, 1));
  }

  /** Decodes scores that favour some stages by a margin. */
  private static String decode(Constraints constraints, String favoured, double margin) {
    double[][] scores = new double[favoured.length()][4];
    for (int i = 0; i < scores.length; i++) {
      scores[i][LETTERS.indexOf(favoured.charAt(i))] = margin;
    }
    return letters(new Decoder(constraints, BOUTS).decode(scores));
  }

  private static List<Stage> stages(String letters) {
    return letters.chars().mapToObj(c -> StageClassifier.STAGES.get(LETTERS.indexOf(c))).toList();
  }

  private static String letters(List<Stage> stages) {
    return String.join("", stages.stream().map(s -> s.toString().substring(0, 1)).toList());
  }
}
