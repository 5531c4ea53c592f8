/** Reads and checks the settings file. */
@NullMarked
package org.wispsleep.settings;

import org.jspecify.annotations.NullMarked;
