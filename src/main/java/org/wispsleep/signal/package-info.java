/** Sampled channels, filters, spectra and resampling. */
@NullMarked
package org.wispsleep.signal;

import org.jspecify.annotations.NullMarked;
