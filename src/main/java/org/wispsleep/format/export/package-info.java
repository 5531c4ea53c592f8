/** Nights in the formats that other tools read: CSV, EDF+ and FHIR. */
@NullMarked
package org.wispsleep.format.export;

import org.jspecify.annotations.NullMarked;
