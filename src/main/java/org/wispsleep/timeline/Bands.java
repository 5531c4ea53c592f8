package org.wispsleep.timeline;

/**
 * The share of one EEG epoch, from 0 to 1, in which each kind of wave is present. They may overlap.
 */
public record Bands(
    long start, long end, double delta, double theta, double alpha, double sigma, double beta)
    implements Span {}
