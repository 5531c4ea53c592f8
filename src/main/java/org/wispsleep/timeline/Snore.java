package org.wispsleep.timeline;

/**
 * One snore.
 *
 * @param level in dBFS, or in dB of sound pressure if the recording was calibrated
 */
public record Snore(long start, long end, double level) implements Span {}
