/** Failures that are explained to the user in one message. */
@NullMarked
package org.wispsleep.error;

import org.jspecify.annotations.NullMarked;
