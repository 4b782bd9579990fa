package io.cazac.receiver.internal.sync;

import static io.cazac.phy.Carrier.SUBCARRIERS_PER_RB;

import io.cazac.phy.pucch.Cover;
import io.cazac.phy.pucch.internal.DespreadRb;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The power of each cyclic shift of a despread RB, and the noise level that they show. All are powers in a resource element. */
final class ShiftPowers {
    /** The noise is estimated from this many of the weakest shifts. */
    private static final int NOISE_SHIFTS = 4;

    private final DespreadRb rb;
    private final List<Double> equalWeights;
    private final double[] powers = new double[SUBCARRIERS_PER_RB];

    ShiftPowers(DespreadRb rb) {
        this.rb = rb;
        this.equalWeights = Collections.nCopies(rb.symbols(), 1.0);
    }

    /** Separates the shifts of the RB that is loaded now, and measures them. */
    void measure() {
        rb.separateShifts();
        Arrays.setAll(powers, rb::shiftPower);
    }

    double of(int shift) {
        return powers[shift];
    }

    double strongest() {
        return Arrays.stream(powers).max().orElseThrow();
    }

    /** Returns the mean of the weakest shifts, which in an RB that is not full is a shift's noise or a little less. */
    double noise() {
        double[] sorted = powers.clone();
        Arrays.sort(sorted);
        return Arrays.stream(sorted, 0, NOISE_SHIFTS).sum() / NOISE_SHIFTS;
    }

    /** Returns the power that a shift with noise alone exceeds about 1 time in 1000. */
    double threshold() {
        return noise() * (1 + 10 / Math.sqrt(rb.symbols() * rb.antennas()));
    }

    /** Returns the energy that a cover collects from some symbols of a shift, as a mean over the antennas. */
    double coverEnergy(List<Integer> covered, Cover cover, int shift) {
        double power = 0;
        for (int antenna = 0; antenna < rb.antennas(); antenna++) {
            power +=
                    rb.removeCover(antenna, shift, covered, cover, equalWeights).power();
        }
        return power * covered.size() / rb.antennas();
    }
}
