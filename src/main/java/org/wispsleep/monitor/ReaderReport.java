package org.wispsleep.monitor;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wispsleep.llrp.ReaderInfo;
import org.wispsleep.llrp.ReaderSettings;
import org.wispsleep.timeline.UnixMillis;

/**
 * A reader, its link and the tags in its range.
 *
 * @param state {@code connecting}, {@code connected}, {@code retrying}, {@code closed}, or {@code
 *     standby} while another instance drives it
 * @param lastError the last failure, which may be over
 * @param problems what is wrong now, in words an installer can act on
 * @param reports every tag report since the service started
 * @param otherTagReads those that held no WISP's acceleration
 * @param tags the WISPs of its beds
 * @param unassigned WISPs heard lately that no bed lists
 */
public record ReaderReport(
    String id,
    String host,
    int port,
    String state,
    @UnixMillis long since,
    @Nullable String lastError,
    @UnixMillis @Nullable Long lastErrorTime,
    List<String> problems,
    @Nullable ReaderInfo info,
    int reconnects,
    long clockOffsetMillis,
    long reports,
    long otherTagReads,
    List<TagStatus> tags,
    List<TagStatus> unassigned) {

  static ReaderReport standby(ReaderSettings reader, long since) {
    return new ReaderReport(
        reader.id(),
        reader.host(),
        reader.port(),
        "standby",
        since,
        null,
        null,
        List.of(),
        null,
        0,
        0,
        0,
        0,
        List.of(),
        List.of());
  }
}
