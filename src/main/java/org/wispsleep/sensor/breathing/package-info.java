/** Reads a breathing belt or an airflow sensor. */
@NullMarked
package org.wispsleep.sensor.breathing;

import org.jspecify.annotations.NullMarked;
