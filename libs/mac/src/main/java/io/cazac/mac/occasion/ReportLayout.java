package io.cazac.mac.occasion;

import static io.cazac.mac.config.CqiConfig.CQI_BITS;

import io.cazac.mac.config.UeConfig;
import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.phy.internal.Ranges;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields of a periodic report (TS 36.212 5.2.3.3.1). A payload's first bit is its most significant. */
public sealed interface ReportLayout {
    /** The layout of an RI, for 2 or 4 antenna ports. */
    static Rank rank(int antennaPorts) {
        return new Rank(antennaPorts == 4 ? 2 : 1);
    }

    /** The layout of a wideband report, which follows the rank that the UE last reported. */
    static Wideband wideband(UeConfig ue, int antennaPorts, int rank) {
        return new Wideband(ue.deltaBits(rank), ue.pmiBits(antennaPorts, rank));
    }

    /** The length of the payload. */
    int bits();

    /** The result rows of a payload, in their order. */
    List<Uci> rows(int rnti, int payload, @Nullable Measurement measurement);

    /** The result rows of a payload that has a bit in each byte. */
    default List<Uci> rows(int rnti, byte[] payload, @Nullable Measurement measurement) {
        return rows(rnti, (int) Bits.toLong(payload, 0, bits()), measurement);
    }

    /** A rank indication. */
    record Rank(int bits) implements ReportLayout {
        public int pack(int rank) {
            Ranges.check("ri", rank, 1, 1 << bits);
            return rank - 1;
        }

        public int rank(int payload) {
            return payload + 1;
        }

        @Override
        public List<Uci> rows(int rnti, int payload, @Nullable Measurement measurement) {
            return List.of(new Uci(rnti, UciKind.RI, new UciValue.Index(rank(payload)), measurement));
        }
    }

    /** Four bits of CQI, then the second codeword's differential CQI, then the PMI. An absent field has no bits. */
    record Wideband(int deltaBits, int pmiBits) implements ReportLayout {
        @Override
        public int bits() {
            return CQI_BITS + deltaBits + pmiBits;
        }

        /** The payload of these fields; an absent one is 0. */
        public int pack(int cqi, int delta, int pmi) {
            Ranges.check("cqi", cqi, 0, (1 << CQI_BITS) - 1);
            Ranges.check("cqi_delta", delta, 0, (1 << deltaBits) - 1);
            Ranges.check("pmi", pmi, 0, (1 << pmiBits) - 1);
            return (((cqi << deltaBits) | delta) << pmiBits) | pmi;
        }

        public int cqi(int payload) {
            return payload >>> (deltaBits + pmiBits);
        }

        public int delta(int payload) {
            return (payload >>> pmiBits) & ((1 << deltaBits) - 1);
        }

        public int pmi(int payload) {
            return payload & ((1 << pmiBits) - 1);
        }

        @Override
        public List<Uci> rows(int rnti, int payload, @Nullable Measurement measurement) {
            List<Uci> rows = new ArrayList<>(3);
            rows.add(new Uci(rnti, UciKind.CQI, new UciValue.Index(cqi(payload)), measurement));
            if (deltaBits > 0) {
                rows.add(new Uci(rnti, UciKind.CQI_DELTA, new UciValue.Index(delta(payload)), measurement));
            }
            if (pmiBits > 0) {
                rows.add(new Uci(rnti, UciKind.PMI, new UciValue.Index(pmi(payload)), measurement));
            }
            return rows;
        }
    }
}
