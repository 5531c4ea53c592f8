package org.wispsleep.timeline;

/** A stretch of time in one stage, whether estimated or scored. */
public record StageSpan(long start, long end, Stage stage) implements Span {}
