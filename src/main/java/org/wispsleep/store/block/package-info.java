/** Packs reads into small, checksummed blocks of bytes, without loss. */
@NullMarked
package org.wispsleep.store.block;

import org.jspecify.annotations.NullMarked;
