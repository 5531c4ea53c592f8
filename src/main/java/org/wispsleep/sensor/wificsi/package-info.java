/** Finds breathing and movement in the channel state of a Wi-Fi link. */
@NullMarked
package org.wispsleep.sensor.wificsi;

import org.jspecify.annotations.NullMarked;
