/** Periodic tasks, the limit on heavy jobs, and writes that nothing waits for. */
@Internal
@NullMarked
package org.wispsleep.jobs;

import org.jspecify.annotations.NullMarked;
import org.wispsleep.Internal;
