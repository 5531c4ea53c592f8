package org.wispsleep.timeline;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A bed at this moment.
 *
 * @param since when the posture began
 * @param presenceSince when the person got in or out, or the data stopped
 * @param reason why the state is unknown, if it is
 */
public record LiveState(
    Presence presence,
    Posture posture,
    @UnixMillis long since,
    boolean moving,
    @UnixMillis long presenceSince,
    @Nullable Reason reason) {

  /** Why a bed's state is unknown. */
  public enum Reason {
    /** No tag has been read for some seconds. */
    SILENT,
    /** The user has no model yet. */
    UNTRAINED,
    /** The reads have fitted no trained posture for a long time. */
    RETRAIN,
    /** The reads have only just begun. */
    STARTING;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static LiveState unknown(long since, Reason reason) {
    return new LiveState(Presence.UNKNOWN, Posture.UNKNOWN, since, false, since, reason);
  }
}
