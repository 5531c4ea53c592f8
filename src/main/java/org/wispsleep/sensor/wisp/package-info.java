/** WISP reads in a file. */
@NullMarked
package org.wispsleep.sensor.wisp;

import org.jspecify.annotations.NullMarked;
