package org.wispsleep.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.posture.Confusion;
import org.wispsleep.posture.CrossValidation;
import org.wispsleep.posture.Lesson;
import org.wispsleep.timeline.Posture;

/**
 * How well a model does on spans that it was not trained on, and what would improve it.
 *
 * @param accuracy the share of held-out reads decided rightly; null if no span was long enough
 * @param confusion held-out reads by true posture, then by decision
 * @param labelledOnce postures with one span, scored on another part of it, which flatters them
 * @param seconds how many labelled seconds with reads each posture has
 */
public record TrainingReport(
    ClassifierKind classifier,
    List<Integer> tags,
    @Nullable Double accuracy,
    @Nullable Double macroF1,
    Map<Posture, Map<Posture, Long>> confusion,
    List<Posture> labelledOnce,
    Map<Posture, Long> seconds,
    List<String> advice) {

  /** A posture taken for another this often gets a word of advice. */
  private static final double CONFUSED = 0.1;

  static TrainingReport of(BedModel model, List<Lesson> lessons, Map<Posture, Long> seconds) {
    List<Posture> once = CrossValidation.labelledOnce(lessons);
    List<String> advice = new ArrayList<>();
    Confusion heldOut = new Confusion();
    try {
      heldOut = CrossValidation.bySpan(model.posture().kind(), lessons);
    } catch (UserException e) {
      advice.add("The accuracy is not known: with some spans held out, " + e.getMessage() + ".");
    }
    Map<Posture, Map<Posture, Long>> table = heldOut.table();
    table.forEach((truth, row) -> adviseOn(truth, row, advice));
    if (!once.isEmpty()) {
      advice.add(
          "Labelled only once: "
              + once.stream().map(Posture::toString).collect(Collectors.joining(", "))
              + ". Each was scored on another part of the same span, which flatters it. Label a"
              + " second round for a true figure.");
    }
    if (seconds.keySet().stream().noneMatch(Posture::outOfBed)) {
      advice.add(
          "The empty bed is not labelled, so bed exits cannot be seen. Label it and train again.");
    }
    boolean scored = heldOut.total() > 0;
    return new TrainingReport(
        model.posture().kind(),
        model.posture().tags(),
        scored ? rounded(heldOut.accuracy()) : null,
        scored ? rounded(heldOut.macroF1()) : null,
        table,
        once,
        seconds,
        advice);
  }

  /** The same report with one more piece of advice, put first. */
  public TrainingReport withAdvice(String first) {
    return new TrainingReport(
        classifier,
        tags,
        accuracy,
        macroF1,
        confusion,
        labelledOnce,
        seconds,
        Stream.concat(Stream.of(first), advice.stream()).toList());
  }

  private static void adviseOn(Posture truth, Map<Posture, Long> row, List<String> advice) {
    double total = row.values().stream().mapToLong(Long::longValue).sum();
    row.forEach(
        (decision, count) -> {
          if (decision != truth && count / total >= CONFUSED) {
            advice.add(
                String.format(
                    Locale.ROOT,
                    "In %.0f%% of its reads, %s was taken for %s. %s",
                    100 * count / total,
                    truth,
                    decision,
                    remedy(truth, decision)));
          }
        });
  }

  private static String remedy(Posture truth, Posture decision) {
    if (truth.presence() != decision.presence()) {
      return "Move the tags to where the mattress bends most under the sleeper, and train again.";
    }
    return "Label both again, lying as in sleep; if that does not help, move the side tags nearer"
        + " the chest.";
  }

  private static double rounded(double share) {
    return Math.round(share * 10_000) / 10_000.0;
  }
}
