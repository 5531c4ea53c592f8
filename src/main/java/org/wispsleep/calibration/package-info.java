/** Presence and repositions from how far the tags have tilted from the empty bed. */
@Internal
@NullMarked
package org.wispsleep.calibration;

import org.jspecify.annotations.NullMarked;
import org.wispsleep.Internal;
