package io.cazac.mac.pusch;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.mac.config.FrameStructure;
import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.pusch.SubframeSoftBits.SoftTransmission;
import io.cazac.mac.uci.Measurement;
import io.cazac.phy.coding.TransportBlockEncoder;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class BlockDecoderTest {
    private static final int SYMBOLS = 432;

    private final BlockDecoder decoder = new BlockDecoder(FrameStructure.FDD);

    @Test
    void shouldNotGiveAGoodBlocksDigestToOneOfAnotherSize() {
        assertThat(decode(0, 256, 40).crc()).isEqualTo(CrcResult.OK);

        assertThat(decode(8, 328, 40).sha256()).isEqualTo(new TransportBlock(block(328)).sha256());
    }

    @Test
    void shouldNotTakeARetransmissionForGoodAfterAGrantThatIsNotDescribed() {
        assertThat(decode(0, 256, 40).crc()).isEqualTo(CrcResult.OK);

        decoder.decode(new SubframePlan(8, List.of(), List.of(70)), new SubframeSoftBits(8, List.of()));

        assertThat(decode(16, 256, 0).crc()).isEqualTo(CrcResult.FAIL);
    }

    @Test
    void shouldFreeAFailedBlocksBufferWhenNoGrantFollows() {
        byte[] empty = decoder.snapshot();
        assertThat(decode(0, 256, 0).crc()).isEqualTo(CrcResult.FAIL);
        assertThat(decoder.snapshot()).isNotEqualTo(empty);

        decoder.decode(SubframePlan.empty(8 * 28), new SubframeSoftBits(8 * 28, List.of()));

        assertThat(decoder.snapshot()).isEqualTo(empty);
    }

    /** Decodes a QPSK transmission of a block that was first sent in TTI 0. */
    private PuschResult decode(long tti, int blockBits, int magnitude) {
        byte[] soft = new TransportBlockEncoder().encode(block(blockBits), 0, 2, SYMBOLS);
        for (int i = 0; i < soft.length; i++) {
            soft[i] = (byte) (soft[i] == 1 ? magnitude : -magnitude);
        }
        var plan = new SubframePlan(tti, List.of(), List.of(), List.of(new PuschGrant(70, 2, 3, 5, 0, tti == 0, 0)));
        var sent = new SoftTransmission(70, 0, 1, blockBits, 2, null, soft, new Measurement(10, 0, 0, false));
        return decoder.decode(plan, new SubframeSoftBits(tti, List.of(sent)))
                .results()
                .get(0);
    }

    private static byte[] block(int bits) {
        byte[] block = new byte[bits / Byte.SIZE];
        Arrays.fill(block, (byte) 7);
        return block;
    }
}
