package org.wispsleep.simulator.mattress;

import org.wispsleep.timeline.Span;

/**
 * A spell in which one tag is not read.
 *
 * @param tagIndex the tag's place in the mattress's list, from 0; past its end, no tag goes quiet
 */
public record Quiet(long start, long end, int tagIndex) implements Span {}
