/** The commands {@code train} and {@code evaluate}. */
@Internal
@NullMarked
package org.wispsleep.cli.learn;

import org.jspecify.annotations.NullMarked;
import org.wispsleep.Internal;
