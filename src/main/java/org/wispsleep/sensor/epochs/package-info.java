/** Activity counts, a row an epoch, as a wrist actigraph gives them. */
@NullMarked
package org.wispsleep.sensor.epochs;

import org.jspecify.annotations.NullMarked;
