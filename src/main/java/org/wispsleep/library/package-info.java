/**
 * The analysis as a library, with no server, store or thread.
 *
 * <p>{@link org.wispsleep.library.FileAnalyzer} analyses a recording of any sensor. {@link
 * org.wispsleep.library.LiveAnalyzer} takes a bed's reads as they come. Both give a {@link
 * org.wispsleep.library.Result}. Input that cannot be used gets a {@link
 * org.wispsleep.error.UserException}, whose message says what is wrong and what to do.
 */
@NullMarked
package org.wispsleep.library;

import org.jspecify.annotations.NullMarked;
