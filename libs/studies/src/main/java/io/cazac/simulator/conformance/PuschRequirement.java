package io.cazac.simulator.conformance;

import io.cazac.simulator.radio.Channel;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One entry of the tables of TS 36.104 V19.2.0 clause 8.2, for a UE with one antenna.
 *
 * @param percent the share of the greatest throughput, or of the ACKs, that must get through at {@code snrDb}
 */
record PuschRequirement(
        Clause clause,
        int antennas,
        String channelName,
        ReferenceChannel frc,
        int percent,
        int bandwidthRbs,
        double snrDb) {
    static final List<PuschRequirement> ALL = read();

    /** What is sent and counted. */
    enum Clause {
        FADING("8.2.1", "PUSCH in fading"),
        TIMING("8.2.2", "PUSCH with timing adjustment"),
        TRAIN("8.2.3", "PUSCH from a train"),
        ACK("8.2.4", "ACK on the PUSCH");

        final String number;
        final String title;

        Clause(String number, String title) {
            this.number = number;
            this.title = title;
        }
    }

    /** Returns a name such as {@code pusch-8.2.1-2rx-EVA5-A3.1-70pc-10MHz}. */
    String name() {
        return row() + "-" + TestNames.megahertz(bandwidthRbs) + "MHz";
    }

    /** Returns the name that it shares with the same test at the other bandwidths. */
    String row() {
        return String.join("-", "pusch", clause.number, antennas + "rx", channelName, frc.word(), percent + "pc");
    }

    /** The trains of scenarios LTE500a and LTE500b run on the same tracks at 500 km/h (Annex B.3). */
    Channel channel() {
        if (channelName.matches("HST\\d[ab]")) {
            var track = (Channel.Train) Channel.parse(channelName.substring(0, 4));
            return new Channel.Train(
                    track.mastSpacingM(), track.trackDistanceM(), 500, channelName.endsWith("a") ? 1944 : 1750, 0);
        }
        return Channel.parse(channelName);
    }

    /** Returns the test that is run for it. One RB is the same signal at every bandwidth, so a row's lowest SNR serves for all. */
    PuschRequirement standIn() {
        if (frc.rbCount(bandwidthRbs) > 1) {
            return this;
        }
        return ALL.stream()
                .filter(other -> other.frc == frc && other.row().equals(row()))
                .min(Comparator.comparingDouble(PuschRequirement::snrDb))
                .orElseThrow();
    }

    private static List<PuschRequirement> read() {
        InputStream table =
                Objects.requireNonNull(PuschRequirement.class.getResourceAsStream("pusch-requirements.csv"));
        try (var reader = new BufferedReader(new InputStreamReader(table, StandardCharsets.UTF_8))) {
            return reader.lines()
                    .skip(1)
                    .flatMap(line -> row(line.split(",", -1)))
                    .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static Stream<PuschRequirement> row(String[] cells) {
        return IntStream.range(0, TestNames.BANDWIDTHS_RBS.size())
                .mapToObj(i -> new PuschRequirement(
                        Clause.valueOf(cells[0]),
                        Integer.parseInt(cells[1]),
                        cells[2],
                        ReferenceChannel.valueOf(cells[3]),
                        Integer.parseInt(cells[4]),
                        TestNames.BANDWIDTHS_RBS.get(i),
                        Double.parseDouble(cells[5 + i])));
    }
}
