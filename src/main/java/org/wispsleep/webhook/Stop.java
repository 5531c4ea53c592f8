package org.wispsleep.webhook;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** A stop of the service, as all webhooks share it, so that their waits do not add up. */
final class Stop {
  private final Duration patience;
  private boolean begun;
  private long since;

  Stop(Duration patience) {
    this.patience = patience;
  }

  /** Whether this webhook's task, or that of another, has been told to stop. */
  synchronized boolean hasBegun(BooleanSupplier stopping) {
    if (!begun && stopping.getAsBoolean()) {
      begun = true;
      since = System.nanoTime();
    }
    return begun;
  }

  /** Whether answers are no longer waited for. */
  synchronized boolean isOverdue(BooleanSupplier stopping) {
    return hasBegun(stopping) && System.nanoTime() - since > patience.toNanos();
  }
}
