package org.wispsleep.monitor;

import org.wispsleep.llrp.TagReport;
import org.wispsleep.wisp.Read;

/** Opens a station's step from report to read to the tests of other packages. */
public final class Stations {
  private Stations() {}

  /** The WISP read in a report, or null if it holds no acceleration. */
  public static Read readOf(TagReport report) {
    return Station.readOf(report);
  }
}
