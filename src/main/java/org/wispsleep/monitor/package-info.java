/** The running service: ingest, live state, training and nights. */
@NullMarked
package org.wispsleep.monitor;

import org.jspecify.annotations.NullMarked;
