package org.wispsleep.timeline;

/**
 * One movement of the body.
 *
 * @param level its strength at its peak, from 0 to 1
 */
public record Movement(long start, long end, double level) implements Span {}
