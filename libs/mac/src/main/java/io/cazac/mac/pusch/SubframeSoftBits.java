package io.cazac.mac.pusch;

import io.cazac.mac.uci.Measurement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The data of one subframe's PUSCHs, equalised and not yet decoded.
 *
 * @param transmissions by RNTI
 */
public record SubframeSoftBits(long tti, List<SoftTransmission> transmissions) {
    public SubframeSoftBits {
        transmissions = List.copyOf(transmissions);
    }

    /**
     * All that the block decoder needs of one transmission, beside its grant.
     *
     * @param firstTti the subframe of the block's first transmission, which tells it from others of its HARQ process
     * @param crc its outcome if that is settled already: its samples are lost, or it has no block. Null if it is to be decoded.
     * @param softBits shared, not copied; empty if there is nothing to decode
     * @param measurement null if it was not detected. Its soft bits are combined all the same, and it is DTX unless the block is then good.
     */
    @SuppressWarnings("ArrayRecordComponent") // It is passed on, never compared.
    public record SoftTransmission(
            int rnti,
            long firstTti,
            int attempt,
            int blockBits,
            int modulationBits,
            @Nullable CrcResult crc,
            byte[] softBits,
            @Nullable Measurement measurement) {}
}
