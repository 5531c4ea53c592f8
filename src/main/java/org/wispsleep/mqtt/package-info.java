/** Publishes beds and alerts over MQTT, with Home Assistant discovery. */
@NullMarked
package org.wispsleep.mqtt;

import org.jspecify.annotations.NullMarked;
