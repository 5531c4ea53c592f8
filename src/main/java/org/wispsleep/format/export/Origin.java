package org.wispsleep.format.export;

/**
 * Where an export's data comes from.
 *
 * @param version wispsleep's
 * @param simulated whether no person lay behind the data, which every export then says
 */
public record Origin(String user, String version, boolean simulated) {}
