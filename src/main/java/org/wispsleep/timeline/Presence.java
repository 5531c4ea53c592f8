package org.wispsleep.timeline;

import java.util.Locale;

/** Whether someone is in the bed. Silence is {@link #UNKNOWN}, never an empty bed. */
public enum Presence {
  IN_BED,
  OUT_OF_BED,
  UNKNOWN;

  /** The name used in JSON, such as {@code in-bed}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
