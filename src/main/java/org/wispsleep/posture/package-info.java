/** Posture from per-second tuples: classifiers, and the rules that steady their decisions. */
@NullMarked
package org.wispsleep.posture;

import org.jspecify.annotations.NullMarked;
