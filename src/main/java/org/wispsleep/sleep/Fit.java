package org.wispsleep.sleep;

import java.util.Arrays;
import java.util.List;
import org.wispsleep.error.UserException;
import org.wispsleep.timeline.SleepState;

/**
 * All that training found.
 *
 * @param measures those used beside movement and time in bed
 * @param epochMillis the length of the epochs trained on, which binds only the further measures
 * @param threshold the rule's value above which an epoch is wake
 */
record Fit(List<String> measures, long epochMillis, Scaling scaling, Rule rule, double threshold) {
  Fit {
    measures = List.copyOf(measures);
    int width = SleepFeatures.BASIC + measures.size();
    Vectors.require(
        rule.width() == width && scaling.means().length == width,
        "it does not have " + width + " features");
    Vectors.require(epochMillis > 0, "epochMillis is not positive");
    Vectors.require(Double.isFinite(threshold), "the threshold is not finite");
  }

  List<SleepState> score(Epochs stay) {
    requireMeasures(stay, measures, epochMillis);
    return Arrays.stream(SleepFeatures.of(stay, measures)).map(this::decide).toList();
  }

  private SleepState decide(double[] features) {
    if (Double.isNaN(features[0])) {
      return SleepState.UNKNOWN;
    }
    return rule.wakefulness(scaling.apply(features)) > threshold
        ? SleepState.WAKE
        : SleepState.SLEEP;
  }

  static void requireMeasures(Epochs stay, List<String> measures, long epochMillis) {
    List<String> lacking = measures.stream().filter(name -> !stay.names().contains(name)).toList();
    if (!lacking.isEmpty()) {
      throw UserException.invalid(
          "the sleep model needs %s, but the recording has only %s; train one with --measures %s"
              .formatted(
                  String.join(", ", lacking), String.join(", ", stay.names()), Epochs.ACTIVITY));
    }
    if (!measures.isEmpty() && stay.length() != epochMillis) {
      throw UserException.invalid(
          ("the sleep model needs epochs of %s s, but the recording's last %s s;"
                  + " train one with --measures %s, which takes any length")
              .formatted(epochMillis / 1000.0, stay.length() / 1000.0, Epochs.ACTIVITY));
    }
  }
}
