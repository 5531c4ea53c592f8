/** Reads and writes recordings of tag reads. */
@NullMarked
package org.wispsleep.format.reads;

import org.jspecify.annotations.NullMarked;
