package org.wispsleep.timeline;

/** A stretch of time estimated to be spent asleep, or awake. */
public record SleepSpan(long start, long end, SleepState state) implements Span {}
