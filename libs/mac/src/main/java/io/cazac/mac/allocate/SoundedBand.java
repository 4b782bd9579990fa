package io.cazac.mac.allocate;

import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.UciValue;
import io.cazac.phy.srs.SrsResource;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** The SNR that a UE's SRS last had on each RB. */
final class SoundedBand {
    private static final byte UNSOUNDED = Byte.MIN_VALUE;
    private static final double STEP_DB = 0.5;

    /** In steps, which keeps the saved state small. It reaches as far as the highest RB that has been sounded. */
    private byte[] snrs = new byte[0];

    void heard(UciValue.Band band, Measurement signal) {
        int known = snrs.length;
        if (known < band.firstRb() + band.rbCount()) {
            snrs = Arrays.copyOf(snrs, band.firstRb() + band.rbCount());
            Arrays.fill(snrs, known, snrs.length, UNSOUNDED);
        }
        List<Double> subbands = signal.subbandSnrDb().isEmpty() ? List.of(signal.snrDb()) : signal.subbandSnrDb();
        for (int rb = 0; rb < band.rbCount(); rb++) {
            double snrDb = subbands.get(Math.min(rb / SrsResource.SUBBAND_RBS, subbands.size() - 1));
            snrs[band.firstRb() + rb] =
                    (byte) Math.max(-Byte.MAX_VALUE, Math.min(Byte.MAX_VALUE, Math.round(snrDb / STEP_DB)));
        }
    }

    /** The mean over some RBs, in dB, or negative infinity unless all have been sounded. */
    double snrDb(int firstRb, int rbCount) {
        int sum = 0;
        for (int rb = firstRb; rb < firstRb + rbCount; rb++) {
            if (rb >= snrs.length || snrs[rb] == UNSOUNDED) {
                return Double.NEGATIVE_INFINITY;
            }
            sum += snrs[rb];
        }
        return sum * STEP_DB / rbCount;
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeShort(snrs.length);
        out.write(snrs);
    }

    void readFrom(DataInput in) throws IOException {
        snrs = new byte[in.readUnsignedShort()];
        in.readFully(snrs);
    }
}
