package org.wispsleep.timeline;

/** A stretch of time estimated to be wake, active sleep or quiet sleep. */
public record PhaseSpan(long start, long end, Phase phase) implements Span {}
