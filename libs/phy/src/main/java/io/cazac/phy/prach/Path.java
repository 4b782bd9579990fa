package io.cazac.phy.prach;

import org.jspecify.annotations.Nullable;

/**
 * A peak of the correlation with one root.
 *
 * @param owner null if the lag is in no preamble's zone
 * @param power on the {@link Correlator}'s scale
 * @param energies what its cancellation took from each branch
 */
@SuppressWarnings("ArrayRecordComponent") // Paths are never compared.
record Path(ZadoffChu root, double lag, PreambleSet.@Nullable Owner owner, double power, double[] energies) {
    /** Nearer than this, two peaks cannot be told apart. */
    private static final double RESOLUTION_LAGS = 1.5;

    /** Covers the 5 us of the ETU channel. */
    private static final double ECHO_LAGS = 7;

    private static final double ECHO_SHARE = 0.25;

    /** What cancellation may leave of a fading path in its first Doppler image, -25 dB. It falls with the image's square. */
    private static final double IMAGE_SHARE = 0.003;

    private static final int IMAGES = 4;

    /** The gaps of an extended prefix put images of -12 dB all over the root's lags. */
    private static final double GAPPED_SHARE = 0.1;

    /** Returns whether a later peak is better explained by this path than by another UE. */
    boolean explains(Path later, boolean gapped) {
        if (!later.root.equals(root)) {
            return false;
        }
        double share = later.power / power;
        double apart = Math.abs(ZadoffChu.wrap(later.lag - lag));
        if (apart < RESOLUTION_LAGS || (apart < ECHO_LAGS && share < ECHO_SHARE) || (gapped && share < GAPPED_SHARE)) {
            return true;
        }
        for (int image = -IMAGES; image <= IMAGES; image++) {
            double fromImage = Math.abs(ZadoffChu.wrap(later.lag - lag - image * root.dopplerLags()));
            if (fromImage < RESOLUTION_LAGS && share * image * image < IMAGE_SHARE) {
                return true;
            }
        }
        return false;
    }
}
