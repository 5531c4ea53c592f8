package org.wispsleep.sleep.stages;

import java.util.Locale;
import org.wispsleep.error.Choices;
import org.wispsleep.timeline.Stage;

/** What is assumed about the order and length of stages. The paper is Yu et al. 2021. */
public enum Constraints {
  /** Each epoch is decided by itself. */
  NONE,
  /** The paper's banned transitions alone. */
  TRANSITIONS,
  /** The paper's least durations alone. */
  DURATIONS,
  /** Both of the paper's. */
  PAPER,
  /** Transitions and durations as they are in the nights trained on. */
  LEARNED;

  private static final int LEAST_MINUTES = 10;
  private static final int LEAST_DEEP_MINUTES = 20;

  public static Constraints parse(String name) {
    return Choices.named(
        values(), name, all -> "there are no constraints '%s'; use one of %s".formatted(name, all));
  }

  /** Whether one stage may never follow another: deep and REM either way, and REM after wake. */
  public boolean bans(Stage from, Stage to) {
    return (this == TRANSITIONS || this == PAPER)
        && ((to == Stage.REM && (from == Stage.DEEP || from == Stage.WAKE))
            || (to == Stage.DEEP && from == Stage.REM));
  }

  /** The fewest 30 s epochs that a stage should last; 1 where there is no such rule. */
  public int leastEpochs(Stage stage) {
    if (this != DURATIONS && this != PAPER) {
      return 1;
    }
    return 2 * (stage == Stage.DEEP ? LEAST_DEEP_MINUTES : LEAST_MINUTES);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
