package org.wispsleep.timeline;

import java.util.Locale;

/** Asleep or awake. */
public enum SleepState {
  WAKE,
  SLEEP,
  UNKNOWN;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
