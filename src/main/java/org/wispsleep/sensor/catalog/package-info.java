/** The one list of sensors. */
@NullMarked
package org.wispsleep.sensor.catalog;

import org.jspecify.annotations.NullMarked;
