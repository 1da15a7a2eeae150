package dev.gossamer.io.archive;

import dev.gossamer.io.ByteSource;
import java.util.Map;

/**
 * A file of the input.
 *
 * @param name as messages show it
 * @param folders the columns that folders such as {@code src=7} give all its rows
 */
public record StoredFile(String name, ByteSource bytes, long length, Map<String, String> folders) {}
