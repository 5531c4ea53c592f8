package org.wispsleep.access;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;

/**
 * How many requests run at once, and whose. Staff, read-only tokens and callers with no token have
 * separate queues, so none can take another's place. The sizes follow the heap; together they stay
 * under half of the web server's threads.
 */
public final class Shares {
  private static final int UNLIMITED = Integer.MAX_VALUE;
  private static final Duration TOKEN_PATIENCE = Duration.ofMinutes(1);
  private static final int TOKEN_WAITING = 64;

  private final long heap;
  private final Map<Load, TurnQueue> staff = new EnumMap<>(Load.class);
  private final Map<Load, TurnQueue> tokens = new EnumMap<>(Load.class);
  private final TurnQueue anonymous;

  /** Makes the shares for a heap of so many bytes. */
  public Shares(long heap) {
    this.heap = heap;
    for (Load load : Load.values()) {
      staff.put(load, new TurnQueue(ofStaff(load)));
      tokens.put(load, new TurnQueue(ofTokens(load)));
    }
    // All such callers look alike, so answers that one leaves unread must count against nobody.
    anonymous =
        new TurnQueue(
            new TurnQueue.Limits(4, 4, UNLIMITED, oneFor(32, 512, 8192), UNLIMITED, null));
  }

  /** Completes when a request may run, or fails with {@link Busy}. */
  public CompletableFuture<Turn> enter(Principal who, Load load) {
    if (who.role() == Role.ANONYMOUS) {
      return anonymous.enter(who);
    }
    return Objects.requireNonNull((who.onlyUser() == null ? staff : tokens).get(load)).enter(who);
  }

  private TurnQueue.Limits ofStaff(Load load) {
    int running =
        switch (load) {
          case LIGHT, URGENT, STREAM -> 4;
          case QUERY -> oneFor(24 << 10, 2, 4);
          case LARGE_BODY -> oneFor(24 << 10, 1, 4);
          case HEAVY -> oneFor(60 << 10, 1, 4);
          case LONG -> oneFor(12 << 10, 2, 32);
          case IMPORT -> oneFor(48 << 10, 1, 3);
        };
    int waiting = oneFor(120, 256, 4096);
    return new TurnQueue.Limits(running, running, 256, waiting, waiting, null);
  }

  private TurnQueue.Limits ofTokens(Load load) {
    int running =
        switch (load) {
          case LIGHT -> 2;
          case LONG -> oneFor(12 << 10, 2, 32);
          default -> oneFor(120 << 10, 1, 2);
        };
    int ownOpen =
        switch (load) {
          case LIGHT, QUERY -> 8;
          case LONG -> 1;
          default -> 2;
        };
    return new TurnQueue.Limits(
        running,
        Math.max(1, running / 2),
        ownOpen,
        oneFor(480, 64, 1024),
        TOKEN_WAITING,
        TOKEN_PATIENCE);
  }

  /** One for each so many KiB of the heap, within bounds. */
  private int oneFor(int kibibytes, int least, int most) {
    return (int) Math.max(least, Math.min(most, (heap >> 10) / kibibytes));
  }
}
