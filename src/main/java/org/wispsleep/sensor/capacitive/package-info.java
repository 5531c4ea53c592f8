/** A bed with capacitive proximity sensors in its frame. */
@NullMarked
package org.wispsleep.sensor.capacitive;

import org.jspecify.annotations.NullMarked;
