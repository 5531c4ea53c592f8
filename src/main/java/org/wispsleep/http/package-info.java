/** The HTTP API. It translates, and decides nothing. */
@NullMarked
package org.wispsleep.http;

import org.jspecify.annotations.NullMarked;
