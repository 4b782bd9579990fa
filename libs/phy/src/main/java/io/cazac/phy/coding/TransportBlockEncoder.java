package io.cazac.phy.coding;

import io.cazac.phy.internal.Ranges;
import java.util.Arrays;

/** Turns a transport block into coded bits (TS 36.212 5.2.2.1 to 5.2.2.5). An instance serves one thread. */
public final class TransportBlockEncoder {
    /** Every subcarrier of 110 RBs in 12 symbols. */
    private static final int MAX_SYMBOLS = 110 * 12 * 12;

    private final byte[] codeBlock = new byte[TurboCode.MAX_BITS / 8];
    private final byte[] word = new byte[3 * TurboCode.MAX_BITS + TurboCode.TAIL_BITS];

    /**
     * Returns the Qm G' coded bits of one transmission.
     *
     * @param modulationBits Qm: 2, 4 or 6
     * @param symbolCount G', the modulation symbols that the control bits leave
     */
    public byte[] encode(byte[] block, int redundancyVersion, int modulationBits, int symbolCount) {
        CodeBlocks blocks = CodeBlocks.of(8 * block.length);
        TurboCode code = TurboCode.of(blocks.bits());
        Ranges.check("the number of data symbols", symbolCount, 0, MAX_SYMBOLS);
        byte[] coded = new byte[CircularBuffer.checkModulation(modulationBits) * symbolCount];
        byte[] withCrc = Arrays.copyOf(block, block.length + CodeBlocks.CRC_BYTES);
        Crc.TRANSPORT_BLOCK.append(withCrc, block.length);
        int payloadBytes = blocks.payloadBytes();
        for (int index = 0, to = 0; index < blocks.count(); index++) {
            System.arraycopy(withCrc, index * payloadBytes, codeBlock, 0, payloadBytes);
            if (blocks.count() > 1) {
                Crc.CODE_BLOCK.append(codeBlock, payloadBytes);
            }
            code.encode(codeBlock, word);
            int count = blocks.codedBits(index, modulationBits, symbolCount);
            code.circularBuffer().select(word, redundancyVersion, coded, to, count);
            to += count;
        }
        return coded;
    }
}
