package io.cazac.simulator.loop;

/**
 * How far a UE really is from where the allocator wants it, apart from fading.
 *
 * @param timingUs its power-weighted delay, positive when late
 * @param powerDb its mean SNR, less the target
 */
public record LinkError(int rnti, double timingUs, double powerDb) {}
