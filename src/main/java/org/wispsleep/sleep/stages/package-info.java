/** Four sleep stages from movement, breathing and heart rate. */
@NullMarked
package org.wispsleep.sleep.stages;

import org.jspecify.annotations.NullMarked;
