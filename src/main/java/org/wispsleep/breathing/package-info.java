/** Finds the breathing waveform and its rate in any array of channels. */
@NullMarked
package org.wispsleep.breathing;

import org.jspecify.annotations.NullMarked;
