/** Readers, beds, users and who lies where. */
@Internal
@NullMarked
package org.wispsleep.registry;

import org.jspecify.annotations.NullMarked;
import org.wispsleep.Internal;
