package io.cazac.capture.io;

import io.cazac.capture.BadInputException;

/** How far a compressed file may expand. Samples hardly compress, so only silence or a decompression bomb comes near it. */
public final class Expansion {
    private static final int MAX_RATIO = 100;
    private static final int FREE_MIB = 256;

    private Expansion() {}

    public static long maxBytes(long compressedBytes) {
        return Math.max(MAX_RATIO * compressedBytes, (long) FREE_MIB << 20);
    }

    public static BadInputException refusal(Object file) {
        return new BadInputException(
                file,
                "expands past the limit of " + MAX_RATIO + " times its size or " + FREE_MIB
                        + " MiB, whichever is more; if it is sound, unpack it first");
    }
}
