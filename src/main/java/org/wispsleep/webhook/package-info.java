/** Signs, sends and retries the messages that it is given. */
@Internal
@NullMarked
package org.wispsleep.webhook;

import org.jspecify.annotations.NullMarked;
import org.wispsleep.Internal;
