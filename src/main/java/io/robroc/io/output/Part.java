package io.robroc.io.output;

import java.io.Serializable;

/**
 * A finished file of one task, which the driver has yet to move into the result.
 *
 * @param folder the folder of the result that it belongs in
 */
public record Part(String folder, String extension, String path, long rows)
    implements Serializable {}
