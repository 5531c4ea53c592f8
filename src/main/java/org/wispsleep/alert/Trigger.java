package org.wispsleep.alert;

import java.util.Locale;

/** What an alert rule watches for. */
public enum Trigger {
  LEFT_BED(0),
  NOT_BACK(15),
  SITTING_UP(0),
  SAME_POSTURE(120),
  SUPINE(30),
  RESTLESS(3),
  SILENT(1),
  /** The bed cannot be judged. Any bed with a rule has this one too. */
  UNWATCHED(1);

  private final int usualMinutes;

  Trigger(int usualMinutes) {
    this.usualMinutes = usualMinutes;
  }

  /** How long the condition must last unless the rule says otherwise. */
  public int usualMinutes() {
    return usualMinutes;
  }

  /** The name in the settings and in JSON, such as {@code left-bed}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
