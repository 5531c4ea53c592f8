/** Keeps an LLRP reader inventorying and yields its tag reports. */
@NullMarked
package org.wispsleep.llrp;

import org.jspecify.annotations.NullMarked;
