/** The sources of live reads, and the buffer that takes those reads to the store. */
@Internal
@NullMarked
package org.wispsleep.ingest;

import org.jspecify.annotations.NullMarked;
import org.wispsleep.Internal;
