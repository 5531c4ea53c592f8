/** Joins the methods: trains a bed's model, and turns its reads into a timeline. */
@NullMarked
package org.wispsleep.analysis;

import org.jspecify.annotations.NullMarked;
