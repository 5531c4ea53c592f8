/** Snores and breathing from a sound recording, of which no sound is kept. */
@NullMarked
package org.wispsleep.sensor.audio;

import org.jspecify.annotations.NullMarked;
