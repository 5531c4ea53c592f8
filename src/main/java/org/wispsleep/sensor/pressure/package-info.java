/** A grid of pressure cells on or under the mattress (Walsh et al. 2017). */
@NullMarked
package org.wispsleep.sensor.pressure;

import org.jspecify.annotations.NullMarked;
