/** Heartbeats, their variability and breathing from an electrocardiogram. */
@NullMarked
package org.wispsleep.sensor.ecg;

import org.jspecify.annotations.NullMarked;
