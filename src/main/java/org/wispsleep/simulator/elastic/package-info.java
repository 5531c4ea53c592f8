/**
 * How a load tilts an elastic mattress. Lengths are in centimetres from the middle of the bed: x
 * towards the sleeper's left, y towards the head, and z up.
 */
@Internal
@NullMarked
package org.wispsleep.simulator.elastic;

import org.jspecify.annotations.NullMarked;
import org.wispsleep.Internal;
