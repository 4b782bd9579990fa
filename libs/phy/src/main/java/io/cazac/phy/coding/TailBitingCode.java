package io.cazac.phy.coding;

/** The tail-biting convolutional code and its rate matching (TS 36.212 5.1.3.1, 5.1.4.2). */
final class TailBitingCode {
    static final int STREAMS = 3;
    static final int MEMORY = 6;

    private static final int[] GENERATORS = {0b1011011, 0b1111001, 0b1110101};

    private TailBitingCode() {}

    /** Returns the outputs, stream d as bit d, for the last seven inputs with the newest as the top bit. */
    static int outputs(int register) {
        int outputs = 0;
        for (int stream = 0; stream < STREAMS; stream++) {
            outputs |= (Integer.bitCount(register & GENERATORS[stream]) & 1) << stream;
        }
        return outputs;
    }

    /** Writes the order in which each stream's bits are sent. */
    static void sendingOrder(int bitCount, int[] order) {
        int count = 0;
        for (int turn = 0; turn < SubBlockInterleaver.COLUMNS; turn++) {
            for (int row = 0; row < SubBlockInterleaver.rows(bitCount); row++) {
                int bit = SubBlockInterleaver.bitAt(row, SubBlockInterleaver.convolutionalColumn(turn), bitCount);
                if (bit >= 0) {
                    order[count++] = bit;
                }
            }
        }
    }

    /** Returns one round of the circular buffer. */
    static byte[] encode(byte[] bits) {
        int count = bits.length;
        int[] order = new int[count];
        sendingOrder(count, order);
        byte[] word = new byte[STREAMS * count];
        for (int i = 0; i < count; i++) {
            int register = 0;
            for (int age = 0; age <= MEMORY; age++) {
                register = register << 1 | (bits[Math.floorMod(order[i] - age, count)] & 1);
            }
            int outputs = outputs(register);
            for (int stream = 0; stream < STREAMS; stream++) {
                word[stream * count + i] = (byte) (outputs >> stream & 1);
            }
        }
        return word;
    }
}
