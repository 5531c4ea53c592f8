/** Movements from the derivative of acceleration. */
@NullMarked
package org.wispsleep.movement;

import org.jspecify.annotations.NullMarked;
