package org.wispsleep.monitor;

/**
 * What has become of the live reads since the service started.
 *
 * @param waiting in memory now, to be stored
 * @param dropped lost, because the store failed for longer than memory could hold them
 */
public record Intake(long stored, long waiting, long dropped) {}
