package org.wispsleep.alert;

import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.UnixMillis;

/**
 * One time that a rule's condition held.
 *
 * @param acknowledged when someone took note of it; null if nobody has
 * @param closed when the condition ended; null while it lasts
 */
public record Alert(
    long id,
    String bed,
    String user,
    Trigger rule,
    String message,
    @UnixMillis long opened,
    @UnixMillis @Nullable Long acknowledged,
    @UnixMillis @Nullable Long closed) {

  public Alert acknowledgedAt(long time) {
    return new Alert(id, bed, user, rule, message, opened, time, closed);
  }

  public Alert closedAt(long time) {
    return new Alert(id, bed, user, rule, message, opened, acknowledged, time);
  }
}
