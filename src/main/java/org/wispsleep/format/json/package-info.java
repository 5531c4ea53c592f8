/** JSON: timelines, model files, and the one mapper behind them. */
@NullMarked
package org.wispsleep.format.json;

import org.jspecify.annotations.NullMarked;
