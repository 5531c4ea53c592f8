/** Turns one recording of any sensor into tracks. Each sensor is a package under this one. */
@NullMarked
package org.wispsleep.sensor;

import org.jspecify.annotations.NullMarked;
