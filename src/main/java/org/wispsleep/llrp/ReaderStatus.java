package org.wispsleep.llrp;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a reader's link stands. Times are Unix milliseconds.
 *
 * @param since when the link entered this state
 * @param lastError why the link last failed; it stays after the link recovers
 * @param lastErrorTime when it did, or 0
 * @param warnings present conditions that someone should act on, in an installer's words
 * @param info the reader as it was when an inventory last started
 * @param reports the tag reports delivered so far
 * @param reconnects how often an inventory was started again after the first
 * @param clockOffsetMillis what is being added to the reader's times
 */
public record ReaderStatus(
    State state,
    long since,
    @Nullable String lastError,
    long lastErrorTime,
    List<String> warnings,
    @Nullable ReaderInfo info,
    long reports,
    int reconnects,
    long clockOffsetMillis) {

  /** The stages of a link's life. */
  public enum State {
    /** The first attempt is under way. */
    CONNECTING,
    /** The inventory is running. */
    CONNECTED,
    /** The link failed and keeps trying. */
    RETRYING,
    CLOSED
  }

  public ReaderStatus {
    warnings = List.copyOf(warnings);
  }
}
