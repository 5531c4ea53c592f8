package org.wispsleep.testing;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;

/** A clock that runs as the real one does, from whichever time a test sets. */
public final class SettableClock implements InstantSource {
  private volatile long offset;

  public SettableClock() {}

  public SettableClock(String time) {
    set(time);
  }

  public void set(String time) {
    offset = Api.time(time) - System.currentTimeMillis();
  }

  public void advance(Duration step) {
    offset += step.toMillis();
  }

  @Override
  public Instant instant() {
    return Instant.now().plusMillis(offset);
  }
}
