package io.cazac.capture.format;

import io.cazac.phy.scfdma.SampleFormat;

/** Notices real-valued samples in a complex datatype. It looks no further than the first Q that is not zero. */
final class QuadratureCheck {
    private static final int TELLING_SAMPLES = 1000;

    private final SampleFormat format;
    private int realSamples;
    private boolean settled;

    QuadratureCheck(SampleFormat format) {
        this.format = format;
    }

    /** Looks at the next run of one antenna, and returns true for the one run that shows it to have no Q. */
    boolean showsNoQ(byte[] samples, int offset, int count) {
        for (int n = offset; n < offset + count && !settled; n++) {
            int at = n * format.bytesPerSample();
            settled = format.im(samples, at) != 0;
            if (!settled && format.re(samples, at) != 0 && ++realSamples == TELLING_SAMPLES) {
                settled = true;
                return true;
            }
        }
        return false;
    }
}
