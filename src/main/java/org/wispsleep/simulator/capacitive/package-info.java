/** A simulated bed with capacitive proximity sensors. */
@NullMarked
package org.wispsleep.simulator.capacitive;

import org.jspecify.annotations.NullMarked;
