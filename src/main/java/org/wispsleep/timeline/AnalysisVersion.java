package org.wispsleep.timeline;

import org.wispsleep.Internal;

/** Numbers the ways in which releases have turned reads into nights. */
@Internal
public final class AnalysisVersion {
  /** That of release 0.1.0, which stored no number. */
  public static final int FIRST = 1;

  /**
   * Raise this with any change that gives the same reads another night. Stored nights are then
   * scored again.
   */
  public static final int CURRENT = 2;

  private AnalysisVersion() {}
}
