/** The commands, and the one place that wires things together. */
@NullMarked
package org.wispsleep.cli;

import org.jspecify.annotations.NullMarked;
