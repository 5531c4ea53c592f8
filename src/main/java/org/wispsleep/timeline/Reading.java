package org.wispsleep.timeline;

/** One number for a stretch of time, in the unit of its track. */
public record Reading(long start, long end, double value) implements Span {}
