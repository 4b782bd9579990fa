package io.cazac.simulator.conformance;

import static io.cazac.simulator.radio.Channel.AWGN;

import io.cazac.phy.prach.PrachConfig;
import io.cazac.simulator.radio.Channel;
import io.cazac.simulator.radio.DelayProfile;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One entry of the PRACH's tables in TS 36.104 V19.2.0 clause 8.4.2.
 *
 * @param snrDb the SNR at which the standard allows {@link Requirement#ERROR_LIMIT}
 */
record PrachRequirement(boolean restricted, int antennas, Channel channel, int offsetHz, int format, double snrDb) {
    /** The share of the occasions with only noise that may raise any preamble (8.4.1). */
    static final double FALSE_ALARM_LIMIT = 0.001;

    private static final boolean UNRESTRICTED = false;
    private static final boolean RESTRICTED = true;
    private static final Channel ETU_70 = new Channel.Fading(DelayProfile.ETU, 70);

    /** Each row has the set, the antennas, the channel, the frequency offset in Hz, and the SNR in dB for formats 0 to 3. */
    static final List<PrachRequirement> ALL = Stream.of(
                    row(UNRESTRICTED, 2, AWGN, 0, -14.2, -14.2, -16.4, -16.5),
                    row(UNRESTRICTED, 2, ETU_70, 270, -8.0, -7.8, -10.0, -10.1),
                    row(UNRESTRICTED, 4, AWGN, 0, -16.9, -16.7, -19.0, -18.8),
                    row(UNRESTRICTED, 4, ETU_70, 270, -12.1, -11.7, -14.1, -13.9),
                    row(UNRESTRICTED, 8, AWGN, 0, -19.8, -19.4, -21.5, -21.3),
                    row(UNRESTRICTED, 8, ETU_70, 270, -16.3, -15.9, -17.8, -17.5),
                    row(RESTRICTED, 2, AWGN, 0, -14.1, -14.2, -16.3, -16.6),
                    row(RESTRICTED, 2, ETU_70, 270, -7.4, -7.3, -9.3, -9.5),
                    row(RESTRICTED, 2, AWGN, 625, -12.4, -12.3, -14.4, -14.4),
                    row(RESTRICTED, 2, AWGN, 1340, -13.4, -13.5, -15.5, -15.7),
                    row(RESTRICTED, 4, AWGN, 0, -16.9, -16.6, -18.9, -18.8),
                    row(RESTRICTED, 4, ETU_70, 270, -11.8, -11.4, -13.7, -13.7),
                    row(RESTRICTED, 4, AWGN, 625, -14.9, -14.6, -16.8, -16.8),
                    row(RESTRICTED, 4, AWGN, 1340, -15.9, -15.5, -17.8, -17.8),
                    row(RESTRICTED, 8, AWGN, 0, -19.3, -19.1, -20.9, -21.0),
                    row(RESTRICTED, 8, ETU_70, 270, -15.6, -15.1, -17.0, -17.0),
                    row(RESTRICTED, 8, AWGN, 625, -17.7, -17.4, -19.3, -19.4),
                    row(RESTRICTED, 8, AWGN, 1340, -18.7, -18.4, -20.5, -20.5))
            .flatMap(List::stream)
            .toList();

    /** Returns a name such as {@code prach-8.4-restricted-2rx-AWGN-625Hz-format0}. */
    String name() {
        return row() + "-format" + format;
    }

    /** Returns the name that it shares with the same test of the other formats. */
    String row() {
        return "prach-8.4-" + (restricted ? "restricted-" : "unrestricted-") + antennas + "rx-" + channel + "-"
                + offsetHz + "Hz";
    }

    /** Returns the cell of the test preamble (Annex A.6), with an occasion in every frame. */
    PrachConfig config() {
        int[] zones = restricted ? new int[] {0, 13, 13, 14} : new int[] {1, 13, 13, 0};
        return new PrachConfig(restricted ? 384 : 22, 16 * format + 3, restricted, zones[format], 0);
    }

    int preamble() {
        return restricted ? 0 : new int[] {32, 2, 0, 0}[format];
    }

    /** Returns the delay that counts as right for a first path with none: in ETU, the mean of its three strongest taps'. */
    double trueDelayUs() {
        return channel.equals(AWGN) ? 0 : 0.31;
    }

    double toleranceUs() {
        return channel.equals(AWGN) ? 1.04 : 2.08;
    }

    private static List<PrachRequirement> row(
            boolean restricted, int antennas, Channel channel, int offsetHz, double... snrsDb) {
        return IntStream.range(0, snrsDb.length)
                .mapToObj(
                        format -> new PrachRequirement(restricted, antennas, channel, offsetHz, format, snrsDb[format]))
                .toList();
    }
}
