package org.wispsleep.monitor;

import java.time.ZoneId;
import java.util.List;
import org.wispsleep.alert.Alert;
import org.wispsleep.timeline.LiveState;

/**
 * A bed, its sensors and its state.
 *
 * @param problems what is wrong, in words an installer can act on
 * @param alerts those that are open
 */
public record BedStatus(
    String id,
    String user,
    ZoneId zone,
    String reader,
    boolean trained,
    LiveState live,
    List<TagStatus> tags,
    List<String> problems,
    List<Alert> alerts) {}
