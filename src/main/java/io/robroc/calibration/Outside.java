package io.robroc.calibration;

import java.io.Serializable;

/**
 * The healthy of one stratum who lie outside reference limits.
 *
 * @param low the rows below them, whatever their weights
 */
public record Outside(long low, long high, Rate below, Rate above, Rate both)
    implements Serializable {}
