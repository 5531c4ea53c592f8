package org.wispsleep.monitor;

import org.wispsleep.ingest.LlrpSource;
import org.wispsleep.llrp.TagReport;
import org.wispsleep.wisp.Read;

/** Opens the monitor's own steps to the tests of other packages. */
public final class Stations {
  private Stations() {}

  /** Does the routine work that is due. */
  public static void catchUp(Monitor monitor) {
    monitor.catchUp();
  }

  /** The WISP read in a report, or null if it holds no acceleration. */
  public static Read readOf(TagReport report) {
    return LlrpSource.readOf(report);
  }
}
