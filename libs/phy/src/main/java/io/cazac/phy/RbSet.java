package io.cazac.phy;

import io.cazac.phy.internal.Ranges;
import java.util.BitSet;

/** An immutable set of RB numbers, each from 0 to 109. Its queries take constant time and allocate nothing. */
public final class RbSet {
    public static final RbSet EMPTY = new RbSet(0, 0);

    /** A bit for each of RBs 0 to 63. */
    private final long low;

    /** A bit for each RB from 64 on. */
    private final long high;

    private final int size;

    private RbSet(long low, long high) {
        this.low = low;
        this.high = high;
        this.size = Long.bitCount(low) + Long.bitCount(high);
    }

    /** Returns a run of consecutive RBs, which may be empty. */
    public static RbSet range(int firstRb, int rbCount) {
        Ranges.check("the first RB", firstRb, 0, Carrier.MAX_BANDWIDTH_RBS);
        Ranges.check("the number of RBs", rbCount, 0, Carrier.MAX_BANDWIDTH_RBS - firstRb);
        int end = firstRb + rbCount;
        return new RbSet(
                bitsBelow(end) & ~bitsBelow(firstRb), bitsBelow(end - Long.SIZE) & ~bitsBelow(firstRb - Long.SIZE));
    }

    /** Returns the RBs whose bits are set. */
    public static RbSet of(BitSet rbs) {
        if (rbs.isEmpty()) {
            return EMPTY;
        }
        Ranges.check("the highest RB", rbs.length() - 1, 0, Carrier.MAX_BANDWIDTH_RBS - 1);
        long[] words = rbs.toLongArray();
        return new RbSet(words[0], words.length > 1 ? words[1] : 0);
    }

    public BitSet toBitSet() {
        return BitSet.valueOf(new long[] {low, high});
    }

    public RbSet union(RbSet other) {
        return new RbSet(low | other.low, high | other.high);
    }

    public RbSet intersection(RbSet other) {
        return new RbSet(low & other.low, high & other.high);
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public boolean contains(int rb) {
        return rb >= 0
                && rb < Carrier.MAX_BANDWIDTH_RBS
                && ((rb < Long.SIZE ? low : high) >>> (rb % Long.SIZE) & 1) != 0;
    }

    /** Returns the lowest member from an RB on, or -1 if there is none. */
    public int nextRb(int fromRb) {
        return lowestBit(low, high, fromRb);
    }

    /** Returns the end of the run that a member is in: the lowest RB above it that is not a member. */
    public int runEnd(int rb) {
        return lowestBit(~low, ~high, rb);
    }

    /** Returns the number of members below an RB. */
    int countBelow(int rb) {
        return Long.bitCount(low & bitsBelow(rb)) + Long.bitCount(high & bitsBelow(rb - Long.SIZE));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof RbSet set && low == set.low && high == set.high;
    }

    @Override
    public int hashCode() {
        return 31 * Long.hashCode(low) + Long.hashCode(high);
    }

    @Override
    public String toString() {
        return toBitSet().toString();
    }

    private static int lowestBit(long lowBits, long highBits, int from) {
        long lower = lowBits & ~bitsBelow(from);
        if (lower != 0) {
            return Long.numberOfTrailingZeros(lower);
        }
        long upper = highBits & ~bitsBelow(from - Long.SIZE);
        return upper != 0 ? Long.SIZE + Long.numberOfTrailingZeros(upper) : -1;
    }

    private static long bitsBelow(int bit) {
        return bit >= Long.SIZE ? -1L : (1L << Math.max(bit, 0)) - 1;
    }
}
