/** Applies the beds' rules to their live states, and stores and announces their alerts. */
@Internal
@NullMarked
package org.wispsleep.alerting;

import org.jspecify.annotations.NullMarked;
import org.wispsleep.Internal;
