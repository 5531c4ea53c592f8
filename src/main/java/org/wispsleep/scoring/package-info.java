/**
 * Turns stored reads into hours and nights, keeps those up to date, and drops reads that are old.
 */
@Internal
@NullMarked
package org.wispsleep.scoring;

import org.jspecify.annotations.NullMarked;
import org.wispsleep.Internal;
