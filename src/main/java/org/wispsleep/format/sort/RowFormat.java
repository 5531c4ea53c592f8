package org.wispsleep.format.sort;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * How rows are ordered, and written to a temporary file.
 *
 * @param bytes what every row takes there
 */
public record RowFormat<T>(
    Comparator<T> order, int bytes, BiConsumer<T, ByteBuffer> put, Function<ByteBuffer, T> get) {}
