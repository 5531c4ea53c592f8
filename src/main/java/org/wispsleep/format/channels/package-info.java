/** Reads sampled channels and their labels from CSV, EDF and EDF+. */
@NullMarked
package org.wispsleep.format.channels;

import org.jspecify.annotations.NullMarked;
