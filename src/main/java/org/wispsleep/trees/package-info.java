/** Decision trees grown by Smile, in a form that can be saved as JSON. */
@NullMarked
package org.wispsleep.trees;

import org.jspecify.annotations.NullMarked;
