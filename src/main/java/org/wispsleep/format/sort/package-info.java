/** Sorts more rows than fit in memory. */
@Internal
@NullMarked
package org.wispsleep.format.sort;

import org.jspecify.annotations.NullMarked;
import org.wispsleep.Internal;
