package org.wispsleep.testing;

import java.util.ArrayList;
import java.util.List;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Timeline;

/** How a timeline compares with a simulated night's ground truth. */
public record Score(
    double postureRight,
    int movements,
    int missed,
    int invented,
    double durationError,
    int falseExits) {
  /**
   * Scores every second outside outages. A movement is found if a detected one overlaps it alone.
   */
  public static Score of(Script truth, Timeline timeline) {
    long right = 0;
    long whole = 0;
    for (PostureSpan real : truth.postures()) {
      whole += real.millis() - truth.outages().stream().mapToLong(real::overlap).sum();
      for (PostureSpan found : timeline.postures()) {
        if (found.posture() == real.posture()) {
          Interval both = Interval.of(found).within(real);
          right += both.millis() - truth.outages().stream().mapToLong(both::overlap).sum();
        }
      }
    }
    List<Movement> unclaimed = new ArrayList<>(timeline.movements());
    List<Long> errors = new ArrayList<>();
    for (Movement real : truth.movements()) {
      unclaimed.stream()
          .filter(real::overlaps)
          .findFirst()
          .ifPresent(
              found -> {
                unclaimed.remove(found);
                errors.add(Math.abs(found.millis() - real.millis()));
              });
    }
    long falseExits =
        timeline.postures().stream()
            .filter(found -> found.posture().outOfBed())
            .filter(
                found ->
                    truth.postures().stream()
                        .noneMatch(real -> real.posture().outOfBed() && real.overlaps(found)))
            .count();
    return new Score(
        (double) right / whole,
        truth.movements().size(),
        truth.movements().size() - errors.size(),
        unclaimed.size(),
        errors.stream().mapToLong(Long::longValue).average().orElse(0) / 1000,
        (int) falseExits);
  }

  /** The nights together: shares and errors averaged, counts added. */
  public static Score sum(List<Score> nights) {
    return new Score(
        nights.stream().mapToDouble(Score::postureRight).average().orElseThrow(),
        nights.stream().mapToInt(Score::movements).sum(),
        nights.stream().mapToInt(Score::missed).sum(),
        nights.stream().mapToInt(Score::invented).sum(),
        nights.stream().mapToDouble(Score::durationError).average().orElseThrow(),
        nights.stream().mapToInt(Score::falseExits).sum());
  }
}
