/** Movement from the differences between a camera's frames. */
@NullMarked
package org.wispsleep.sensor.video;

import org.jspecify.annotations.NullMarked;
