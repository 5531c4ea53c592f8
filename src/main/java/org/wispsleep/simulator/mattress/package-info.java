/** A simulated mattress with WISP tags, and scripts that are its ground truth. */
@NullMarked
package org.wispsleep.simulator.mattress;

import org.jspecify.annotations.NullMarked;
