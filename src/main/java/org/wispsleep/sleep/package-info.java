/** Sleep and wake from epochs of movement. */
@NullMarked
package org.wispsleep.sleep;

import org.jspecify.annotations.NullMarked;
