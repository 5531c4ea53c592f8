/** A simulated LLRP reader on loopback, with a switch for each fault of real ones. */
@NullMarked
package org.wispsleep.simulator.reader;

import org.jspecify.annotations.NullMarked;
