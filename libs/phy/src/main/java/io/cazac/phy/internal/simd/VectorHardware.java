package io.cazac.phy.internal.simd;

import jdk.incubator.vector.VectorShape;

/** A class of its own, so that {@link Simd} links to the module only once it is known to be there. */
final class VectorHardware {
    private VectorHardware() {}

    /** Java 17 puts vectors on the heap once a process has used two widths, and some kernels need 256 bits. */
    static int widestUsedBits() {
        return preferredBits() >= 512 && Runtime.version().feature() >= 25 ? 512 : 256;
    }

    static int preferredBits() {
        return VectorShape.preferredShape().vectorBitSize();
    }
}
