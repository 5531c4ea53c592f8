/** Spans, tracks, postures, nights and their summary: plain values. */
@NullMarked
package org.wispsleep.timeline;

import org.jspecify.annotations.NullMarked;
