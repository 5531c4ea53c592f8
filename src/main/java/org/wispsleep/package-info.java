/** The mark of what is public only for wispsleep's own packages. */
@Internal
@NullMarked
package org.wispsleep;

import org.jspecify.annotations.NullMarked;
