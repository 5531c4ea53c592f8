package org.wispsleep.timeline;

import java.util.Locale;

/** What the count of movements says about three minutes in bed. */
public enum Phase {
  WAKE,
  ACTIVE,
  QUIET,
  UNKNOWN;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
