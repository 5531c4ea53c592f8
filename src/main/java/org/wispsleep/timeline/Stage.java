package org.wispsleep.timeline;

import java.util.Locale;

/** The four stages of sleep. Light is N1 and N2, and deep is N3. */
public enum Stage {
  WAKE,
  LIGHT,
  DEEP,
  REM,
  UNKNOWN;

  public SleepState state() {
    return switch (this) {
      case WAKE -> SleepState.WAKE;
      case LIGHT, DEEP, REM -> SleepState.SLEEP;
      case UNKNOWN -> SleepState.UNKNOWN;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
