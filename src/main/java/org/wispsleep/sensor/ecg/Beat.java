package org.wispsleep.sensor.ecg;

/**
 * One heartbeat. Its sizes are in the recording's own unit.
 *
 * @param time of the R wave, in Unix milliseconds
 * @param interval milliseconds since the beat before; NaN if one may have gone unseen in between
 * @param sharpSize R minus S as recorded
 * @param smoothSize the same below 20 Hz, which has less noise and less detail
 */
record Beat(double time, float interval, float sharpSize, float smoothSize) {}
