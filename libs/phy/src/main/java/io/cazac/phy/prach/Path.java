package io.cazac.phy.prach;

import org.jspecify.annotations.Nullable;

/**
 * A peak of the correlation with one root.
 *
 * @param offset its frequency error, in subcarriers
 * @param owner null if the lag is in no preamble's zone
 * @param power on the {@link Correlator}'s scale
 * @param fadingShare see {@link Canceller#fadingShare}
 * @param energies what its cancellation took from each branch
 */
@SuppressWarnings("ArrayRecordComponent") // Paths are never compared.
record Path(
        ZadoffChu root,
        double lag,
        double offset,
        PreambleSet.@Nullable Owner owner,
        double power,
        double fadingShare,
        double[] energies) {
    /** Nearer than this, two peaks cannot be told apart. */
    private static final double RESOLUTION_LAGS = 1.5;

    /** Covers the 5 us of the ETU channel. */
    private static final double ECHO_LAGS = 7;

    private static final double ECHO_SHARE = 0.25;

    /** What cancellation may leave of a fading path in its first Doppler image, -30 dB. It falls with the image's square. */
    private static final double IMAGE_SHARE = 0.001;

    /**
     * From this fading share on, cancellation leaves images of the echoes too, with up to {@link #FADING_MARGIN} times that share.
     * Both were found by simulation: ETU at 300 Hz is above it, and at 70 Hz mostly below.
     */
    private static final double FAST_FADING_SHARE = 0.002;

    private static final double FADING_MARGIN = 3;

    private static final int IMAGES = 3;

    /** The gaps of an extended prefix put images of -12 dB all over the root's lags. */
    private static final double GAPPED_SHARE = 0.1;

    /** Returns whether a later peak is better explained by this path than by another UE. */
    boolean explains(Path later, boolean gapped) {
        if (!later.root.equals(root)) {
            return false;
        }
        double share = later.power / power;
        double apart = lagsFromImage(later.lag, 0);
        if (apart < RESOLUTION_LAGS || (apart < ECHO_LAGS && share < ECHO_SHARE) || (gapped && share < GAPPED_SHARE)) {
            return true;
        }
        return isImage(later, share);
    }

    /** Returns which Doppler image of one of this path's echoes would lie at a lag: -2 to 2, and 0 for none. */
    int echoImageAt(double otherLag) {
        for (int distance = 0; distance <= 2; distance++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                if (lagsFromImage(otherLag, sign * distance) < ECHO_LAGS) {
                    return sign * distance;
                }
            }
        }
        return 0;
    }

    private double lagsFromImage(double otherLag, int image) {
        return Math.abs(ZadoffChu.wrap(otherLag - lag - image * root.dopplerLags()));
    }

    private boolean isImage(Path later, double share) {
        double echoShare = fadingShare > FAST_FADING_SHARE ? FADING_MARGIN * fadingShare : 0;
        for (int image = -IMAGES; image <= IMAGES; image++) {
            double fromImage = lagsFromImage(later.lag, image);
            double atFirst = share * image * image;
            if (image != 0
                    && ((fromImage < RESOLUTION_LAGS && atFirst < IMAGE_SHARE)
                            || (fromImage < ECHO_LAGS && atFirst < echoShare))) {
                return true;
            }
        }
        return false;
    }
}
