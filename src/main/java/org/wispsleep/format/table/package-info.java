/** Reads text and tables as people and spreadsheets save them. */
@NullMarked
package org.wispsleep.format.table;

import org.jspecify.annotations.NullMarked;
