package io.cazac.mac.occasion;

import io.cazac.mac.config.AperiodicReportMode;
import io.cazac.mac.config.CqiConfig;
import io.cazac.mac.config.Downlink;
import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.mac.uci.UplinkChannel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The fields of an aperiodic report, in the order in which they are sent, each with its first bit as the most significant (TS
 * 36.212 5.2.2.6.1 to 5.2.2.6.3). A field for all the subbands starts with the lowest.
 *
 * @param subbands how many the band has in this mode
 */
public record AperiodicReportLayout(int subbands, List<Field> fields) {
    private static final String CQI = "cqi";
    private static final String PMI = "pmi";
    private static final int DIFFERENCE_BITS = 2;

    /** One field, by the name that uci.csv gives it. */
    public record Field(String name, int bits) {}

    public AperiodicReportLayout {
        fields = List.copyOf(fields);
    }

    /** Returns whether a downlink is wide enough to have subbands, without which no aperiodic report is sent. */
    public static boolean existsIn(Downlink downlink) {
        return downlink.bandwidthRbs() > 7;
    }

    /** Returns the layout at the rank that is reported beside it. */
    public static AperiodicReportLayout of(AperiodicReportMode mode, Downlink downlink, int rank) {
        boolean selected = mode == AperiodicReportMode.RM20 || mode == AperiodicReportMode.RM22;
        int rbs = downlink.bandwidthRbs();
        // TS 36.213 Tables 7.2.1-3 and 7.2.1-5.
        int subbandRbs = (rbs <= 26 ? 4 : rbs <= 63 ? 6 : 8) / (selected ? 2 : 1);
        int subbands = (rbs + subbandRbs - 1) / subbandRbs;
        List<Field> fields = new ArrayList<>();
        for (String codeword : mode.hasPmi() && rank > 1 ? List.of("", "_cw1") : List.of("")) {
            fields.add(new Field(CQI + codeword, CqiConfig.CQI_BITS));
            if (selected) {
                fields.add(new Field("selected_diff" + codeword, DIFFERENCE_BITS));
            } else if (mode != AperiodicReportMode.RM12) {
                fields.add(new Field("subband_diffs" + codeword, DIFFERENCE_BITS * subbands));
            }
        }
        if (selected) {
            fields.add(new Field("position", positionBits(subbands, rbs)));
        }
        int pmiBits = downlink.pmiBits(rank);
        fields.addAll(
                switch (mode) {
                    case RM12 -> List.of(new Field("subband_pmis", pmiBits * subbands));
                    case RM22 -> List.of(new Field(PMI, pmiBits), new Field("selected_pmi", pmiBits));
                    case RM31 -> List.of(new Field(PMI, pmiBits));
                    case RM20, RM30 -> List.of();
                });
        return new AperiodicReportLayout(subbands, fields);
    }

    public int bits() {
        return fields.stream().mapToInt(Field::bits).sum();
    }

    /**
     * Returns the rows of a report: the first codeword's wideband CQI, whose detail has the other fields, and any wideband PMI.
     *
     * @param payload a bit in each byte
     */
    public List<Uci> rows(int rnti, byte[] payload, @Nullable Measurement measurement) {
        Map<String, Long> values = new LinkedHashMap<>(Map.of("subbands", (long) subbands));
        int at = 0;
        for (Field field : fields) {
            values.put(field.name, Bits.toLong(payload, at, field.bits));
            at += field.bits;
        }
        var cqi = new UciValue.Index(Objects.requireNonNull(values.remove(CQI)).intValue());
        Long pmi = values.remove(PMI);
        String detail = values.entrySet().stream()
                .map(field -> field.getKey() + "=" + field.getValue())
                .collect(Collectors.joining(" "));
        Uci wideband = new Uci(rnti, UciKind.CQI, cqi, measurement, UplinkChannel.PUSCH, detail);
        return pmi == null
                ? List.of(wideband)
                : List.of(
                        wideband,
                        new Uci(rnti, UciKind.PMI, new UciValue.Index(pmi.intValue()), measurement)
                                .on(UplinkChannel.PUSCH));
    }

    /** L = ceil(log2(N choose M)), for the M subbands that the UE prefers. */
    private static int positionBits(int subbands, int bandwidthRbs) {
        int preferred = bandwidthRbs <= 10 ? 1 : bandwidthRbs <= 26 ? 3 : bandwidthRbs <= 63 ? 5 : 6;
        long choices = 1;
        for (int i = 0; i < preferred; i++) {
            choices = choices * (subbands - i) / (i + 1);
        }
        return Long.SIZE - Long.numberOfLeadingZeros(choices - 1);
    }
}
