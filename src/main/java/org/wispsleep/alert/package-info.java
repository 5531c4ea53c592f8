/** The rules that open and close alerts. */
@NullMarked
package org.wispsleep.alert;

import org.jspecify.annotations.NullMarked;
