package org.wispsleep.timeline;

/**
 * The rate of breathing over a stretch of time. Where there is no clear rhythm, there is no span.
 *
 * @param quality how regular the rhythm is, from 0 to 1
 */
public record Breathing(long start, long end, double perMinute, double quality) implements Span {}
