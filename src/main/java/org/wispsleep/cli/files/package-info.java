/** How commands read recordings, show their progress and check the files that they write. */
@Internal
@NullMarked
package org.wispsleep.cli.files;

import org.jspecify.annotations.NullMarked;
import org.wispsleep.Internal;
