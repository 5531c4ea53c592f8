/** All SQL and migrations. */
@NullMarked
package org.wispsleep.store;

import org.jspecify.annotations.NullMarked;
