package org.wispsleep.timeline;

/** A stretch of time spent in one posture, whether classified or labelled. */
public record PostureSpan(long start, long end, Posture posture) implements Span {}
