/** WISP tags: EPC layouts, reads, and reads grouped by second. */
@NullMarked
package org.wispsleep.wisp;

import org.jspecify.annotations.NullMarked;
