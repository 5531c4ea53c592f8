package org.wispsleep.monitor;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.UnixMillis;

/**
 * One tag, as an installer needs to see it. All but the first three values are of its last read,
 * and null without one.
 *
 * @param readsPerSecond over the last ten seconds
 * @param reads since the service started
 * @param rssi in dBm
 * @param axes X, Y and Z in the tag's counts
 */
public record TagStatus(
    int tag,
    double readsPerSecond,
    long reads,
    @UnixMillis @Nullable Long lastRead,
    @Nullable Double rssi,
    @Nullable Integer antenna,
    @Nullable String hardware,
    @Nullable List<Integer> axes) {}
