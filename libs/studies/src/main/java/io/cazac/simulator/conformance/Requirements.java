package io.cazac.simulator.conformance;

import static io.cazac.phy.CyclicPrefix.EXTENDED;
import static io.cazac.phy.CyclicPrefix.NORMAL;
import static io.cazac.simulator.conformance.Procedure.ACK;
import static io.cazac.simulator.conformance.Procedure.FORCED_REPORT;
import static io.cazac.simulator.conformance.Procedure.MULTI_USER_ACK;
import static io.cazac.simulator.conformance.Procedure.REPORT;

import io.cazac.phy.CyclicPrefix;
import io.cazac.simulator.radio.Channel;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The requirements of TS 36.104 V19.2.0 on formats 1a and 2 from a UE with one antenna. */
public final class Requirements {
    /** Each row has the antennas, the prefix, the channel, and the SNR in dB at each bandwidth. */
    public static final List<Requirement> ALL = Stream.of(
                    row(ACK, 2, NORMAL, "EPA5", -2.5, -3.9, -4.8, -5.4, -5.3, -5.1),
                    row(ACK, 2, NORMAL, "EVA5", -4.5, -5.1, -5.1, -5.0, -5.1, -5.1),
                    row(ACK, 2, NORMAL, "EVA70", -4.9, -5.2, -5.2, -5.1, -5.2, -5.1),
                    row(ACK, 2, NORMAL, "ETU300", -5.0, -5.1, -4.9, -5.0, -5.2, -5.2),
                    row(ACK, 2, EXTENDED, "ETU70", -4.2, -4.3, -4.1, -4.3, -4.2, -4.3),
                    row(ACK, 4, NORMAL, "EPA5", -7.9, -8.4, -8.7, -8.9, -8.9, -9.0),
                    row(ACK, 4, NORMAL, "EVA5", -8.8, -9.1, -9.1, -8.8, -8.9, -8.9),
                    row(ACK, 4, NORMAL, "EVA70", -8.9, -9.0, -9.0, -8.8, -9.0, -8.8),
                    row(ACK, 4, NORMAL, "ETU300", -8.7, -8.9, -8.7, -8.7, -8.9, -8.8),
                    row(ACK, 4, EXTENDED, "ETU70", -7.9, -8.1, -7.9, -8.1, -8.0, -8.0),
                    row(ACK, 8, NORMAL, "EPA5", -11.2, -11.5, -12.2, -12.3, -12.3, -12.3),
                    row(ACK, 8, NORMAL, "EVA5", -12.0, -12.0, -12.1, -12.1, -12.3, -12.2),
                    row(ACK, 8, NORMAL, "EVA70", -12.0, -12.1, -12.2, -12.1, -12.3, -12.1),
                    row(ACK, 8, NORMAL, "ETU300", -11.6, -11.6, -11.6, -11.8, -11.6, -11.8),
                    row(ACK, 8, EXTENDED, "ETU70", -10.5, -10.7, -10.6, -10.7, -10.6, -10.6),
                    row(MULTI_USER_ACK, 2, NORMAL, "ETU70", -4.1, -4.4, -4.4, -4.6, -4.6, -4.4),
                    row(REPORT, 2, NORMAL, "EVA5", -3.7, -4.0, -4.4, -4.0, -4.2, -4.2),
                    row(REPORT, 2, NORMAL, "ETU70", -3.7, -4.0, -3.7, -4.1, -3.9, -4.1),
                    row(FORCED_REPORT, 2, NORMAL, "EVA5", -3.7, -4.1, -4.4, -4.0, -4.2, -4.2),
                    row(FORCED_REPORT, 2, NORMAL, "ETU70", -3.9, -4.4, -4.2, -4.4, -4.4, -4.4))
            .flatMap(List::stream)
            .toList();

    private Requirements() {}

    /** Returns those that {@link Requirement#matches match} any of the patterns, or all if there is none. */
    public static List<Requirement> matching(List<String> patterns) {
        TestNames.check(patterns, ALL.stream().map(Requirement::name).toList());
        return ALL.stream()
                .filter(requirement -> patterns.isEmpty() || patterns.stream().anyMatch(requirement::matches))
                .toList();
    }

    private static List<Requirement> row(
            Procedure procedure, int antennas, CyclicPrefix prefix, String channel, double... snrsDb) {
        Channel.Fading fading = (Channel.Fading) Channel.parse(channel);
        return IntStream.range(0, snrsDb.length)
                .mapToObj(i -> new Requirement(
                        procedure, antennas, prefix, fading, TestNames.BANDWIDTHS_RBS.get(i), snrsDb[i]))
                .toList();
    }
}
