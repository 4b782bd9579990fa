package io.cazac.phy.coding;

import io.cazac.phy.internal.simd.TurboKernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Recovers a transport block from its soft bits. It stops at the first code block that fails, since the block is then lost.
 * An instance serves one thread and holds about 200 kB, so keep it.
 */
public final class TransportBlockDecoder {
    private final TurboDecoder turbo = new TurboDecoder(TurboKernels.best());
    private final ReceivedWord word = new ReceivedWord();
    private final byte[] sums = new byte[3 * TurboCode.MAX_BITS + TurboCode.TAIL_BITS];
    private final byte[] withCrc = new byte[TransportBlockSize.MAX_BITS / 8 + CodeBlocks.CRC_BYTES];

    /** Returns the block from all its transmissions so far, or null unless every CRC holds. The buffer is left as it is. */
    public byte @Nullable [] decode(SoftBuffer buffer) {
        CodeBlocks blocks = CodeBlocks.of(buffer.blockBits());
        TurboCode code = TurboCode.of(blocks.bits());
        int length = code.circularBuffer().length();
        for (int index = 0; index < blocks.count(); index++) {
            word.set(code.windows(), buffer.sums(), index * length, length, 0);
            if (!decodeWord(blocks, index)) {
                return null;
            }
        }
        return checked(blocks, buffer.blockBits());
    }

    /** Returns what a new {@link SoftBuffer} with this one transmission would give, at less cost. */
    public byte @Nullable [] decode(int blockBits, byte[] softBits, int redundancyVersion, int modulationBits) {
        CodeBlocks blocks = CodeBlocks.of(blockBits);
        TurboCode code = TurboCode.of(blocks.bits());
        CircularBuffer buffer = code.circularBuffer();
        int symbolCount = CircularBuffer.symbolCount(softBits.length, modulationBits);
        for (int index = 0, from = 0; index < blocks.count(); index++) {
            int count = blocks.codedBits(index, modulationBits, symbolCount);
            if (count <= buffer.length()) {
                word.set(code.windows(), softBits, from, count, buffer.start(redundancyVersion));
            } else {
                Arrays.fill(sums, 0, buffer.length(), (byte) 0);
                buffer.combine(softBits, from, count, redundancyVersion, sums, 0);
                word.set(code.windows(), sums, 0, buffer.length(), 0);
            }
            if (!decodeWord(blocks, index)) {
                return null;
            }
            from += count;
        }
        return checked(blocks, blockBits);
    }

    private boolean decodeWord(CodeBlocks blocks, int index) {
        if (!turbo.decode(word, blocks.crc())) {
            return false;
        }
        System.arraycopy(turbo.block(), 0, withCrc, index * blocks.payloadBytes(), blocks.payloadBytes());
        return true;
    }

    private byte @Nullable [] checked(CodeBlocks blocks, int blockBits) {
        int length = blockBits / 8;
        boolean holds = blocks.count() == 1 || Crc.TRANSPORT_BLOCK.ofBytes(withCrc, length + CodeBlocks.CRC_BYTES) == 0;
        return holds ? Arrays.copyOf(withCrc, length) : null;
    }
}
