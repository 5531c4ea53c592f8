/** Who is asking, what they may do, and their share of the service. */
@Internal
@NullMarked
package org.wispsleep.access;

import org.jspecify.annotations.NullMarked;
import org.wispsleep.Internal;
