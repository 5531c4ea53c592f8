/** Any accelerometer on a bed. */
@NullMarked
package org.wispsleep.sensor.accelerometer;

import org.jspecify.annotations.NullMarked;
