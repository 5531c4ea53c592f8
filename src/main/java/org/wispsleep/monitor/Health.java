package org.wispsleep.monitor;

import java.util.List;
import java.util.Locale;

/**
 * Whether the service is doing its job.
 *
 * @param problems what is wrong, in words an installer can act on
 */
public record Health(Status status, List<String> problems) {
  /** How bad the worst problem is. */
  public enum Status {
    OK,
    /** A reader or a bed has a problem; the others are being recorded. */
    DEGRADED,
    /** Reads cannot be stored. */
    FAILING;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
