package io.cazac.capture;

import io.cazac.phy.Grid;
import io.cazac.phy.scfdma.Numerology;
import io.cazac.phy.scfdma.SampleFormat;

/** What one antenna received in one subframe. */
public sealed interface AntennaFrame {
    /** Exactly one subframe of samples, from its boundary on. The array is shared, not copied. */
    @SuppressWarnings(
            "ArrayRecordComponent") // A frame is passed on, never compared, and a copy would cost more than reading it.
    record Samples(Numerology numerology, SampleFormat format, byte[] bytes) implements AntennaFrame {}

    /** A subframe that the radio has already taken to the frequency domain. */
    record Demodulated(Grid grid) implements AntennaFrame {}

    /** A subframe of which some or all was lost. */
    record Missing() implements AntennaFrame {}
}
