/** Brain waves by matching pursuit, as the reference for deep sleep. */
@NullMarked
package org.wispsleep.sensor.eeg;

import org.jspecify.annotations.NullMarked;
