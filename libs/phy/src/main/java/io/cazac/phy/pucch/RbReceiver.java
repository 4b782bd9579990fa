package io.cazac.phy.pucch;

import io.cazac.phy.Carrier;
import io.cazac.phy.internal.simd.SlotKernels;

/**
 * Receives all the candidates of one pair of RBs together.
 *
 * <p>A pass judges each against noise plus what its neighbours leak into it, cancels those that are there, and measures the
 * noise in what is left. One pass is the rule. Another follows while a pass overturns what it assumed: the noise, a UE's delay or
 * frequency shift, or a neighbour's presence.
 */
final class RbReceiver {
    private static final int MAX_PASSES = 6;

    /** A UE found this far from its window's centre is received again. */
    private static final float DELAY_TOLERANCE_US = 1.5f;

    /** A first guess at a power must stand this far above the noise's own scatter to count as a neighbour. */
    private static final float LEAST_NEIGHBOUR_POWER = 4;

    /** In a window this narrow, most of a signal lies on the flat vector. */
    private static final float NARROW_SPREAD_US2 = 1;

    private final RbSignal signal;
    private final RbNoise noise;
    private final Residual residual;
    private final Detector detector;
    private final ChannelEstimator estimator;
    private final DopplerSearch dopplerSearch;
    private final NullingFilters filters;
    private final Candidates contenders = new Candidates();
    private final float[] energies = new float[Carrier.MAX_ANTENNAS];

    RbReceiver(RbSignal signal, NoiseFloor floor, MessageSearch search, SlotKernels kernels) {
        this.signal = signal;
        noise = new RbNoise(signal, floor);
        residual = new Residual(signal, noise, kernels);
        filters = new NullingFilters(signal, kernels);
        detector = new Detector(signal, noise, search, kernels);
        estimator = new ChannelEstimator(signal, noise);
        dopplerSearch = new DopplerSearch(signal, noise, residual, search, kernels);
    }

    /** Receives the candidates of the loaded signal. Their models must be set. */
    void receive(Candidates candidates) {
        noise.begin();
        contenders.clear();
        for (int i = 0; i < candidates.size(); i++) {
            Candidate candidate = candidates.get(i);
            if (plainlySilent(candidate, guessPower(candidate))) {
                candidate.dismiss();
            } else {
                contenders.keep(candidate);
            }
        }
        for (int pass = 1; ; pass++) {
            judge(pass == 1 ? contenders : candidates);
            cancel(candidates);
            boolean moved = pass < MAX_PASSES - 1 && dopplerSearch.run(candidates);
            for (int i = 0; i < candidates.size(); i++) {
                if (candidates.get(i).present) {
                    residual.cancelChange(candidates.get(i));
                }
            }
            boolean steady = noise.update(residual);
            boolean settled = steady && !moved && settled(candidates, pass);
            if (settled || pass == MAX_PASSES) {
                break;
            }
            for (int i = 0; i < candidates.size(); i++) {
                adopt(candidates.get(i));
            }
        }
        noise.end();
        for (int i = 0; i < candidates.size(); i++) {
            conclude(candidates.get(i));
        }
    }

    /**
     * Takes the energy under a candidate's cover and shift for its own, though a neighbour may have leaked it. Returns that
     * energy, noise included, in units of the noise.
     */
    private float guessPower(Candidate candidate) {
        candidate.applyModel();
        float total = 0;
        for (int s = 0; s < 2; s++) {
            CandidateSlot slot = candidate.slots[s];
            signal.measure(slot, s, slot.basis, energies);
            float excess = 0;
            for (int antenna = 0; antenna < signal.antennas; antenna++) {
                float inverse = noise.inverse[signal.block(s, antenna)];
                total += energies[antenna] * inverse;
                excess += inverse > 0 ? energies[antenna] * inverse - slot.groupCount() : 0;
            }
            slot.power = Math.max(excess, 0) / signal.antennas;
        }
        if (candidate.slots[0].power + candidate.slots[1].power < 2 * LEAST_NEIGHBOUR_POWER) {
            setPower(candidate, false);
        }
        return total;
    }

    /** Most SR occasions are not used. One with under half of the energy that its bar asks for needs no filters. */
    private boolean plainlySilent(Candidate candidate, float energy) {
        float sigmas = candidate.lowestBar();
        float barEnergy = signal.liveBlocks + sigmas * (float) Math.sqrt(signal.liveBlocks) + sigmas * sigmas / 3;
        return sigmas > 0 && candidate.model.spreadUs2 < NARROW_SPREAD_US2 && energy < barEnergy / 2;
    }

    private void setPower(Candidate candidate, boolean present) {
        for (int slot = 0; slot < 2; slot++) {
            float sum = 0;
            for (int block = signal.block(slot, 0); present && block < signal.block(slot + 1, 0); block++) {
                sum += candidate.blockEnergy[block] * noise.inverse[block];
            }
            candidate.slots[slot].power = Math.max(sum, 0) / signal.antennas;
        }
    }

    private void judge(Candidates candidates) {
        filters.apply(candidates);
        for (int i = 0; i < candidates.size(); i++) {
            detector.decide(candidates.get(i));
        }
    }

    private void cancel(Candidates candidates) {
        residual.reset();
        for (int i = 0; i < candidates.size(); i++) {
            Candidate candidate = candidates.get(i);
            candidate.present = candidate.margin() > 0 && !candidates.hasBetterRival(i);
            if (candidate.present) {
                residual.cancel(candidate, estimator.estimate(candidate));
            }
        }
    }

    private boolean settled(Candidates candidates, int pass) {
        boolean doubtful = false;
        for (int i = 0; i < candidates.size(); i++) {
            Candidate candidate = candidates.get(i);
            if (candidate.present
                    && candidate.clear()
                    && Math.abs(candidate.seen.delayUs - candidate.model.delayUs) > DELAY_TOLERANCE_US) {
                return false;
            }
            doubtful |= candidate.audible() && candidate.margin() > -1.5f && !candidate.clear();
        }
        return !(pass == 1 && candidates.size() > 1 && doubtful);
    }

    /** Makes what a pass found the assumptions of the next. */
    private void adopt(Candidate candidate) {
        ChannelModel model = candidate.model;
        ChannelModel seen = candidate.seen;
        if (candidate.present && candidate.clear()) {
            model.delayUs = seen.delayUs;
            model.dopplerHz = seen.dopplerHz;
            model.spreadUs2 = Math.max((model.spreadUs2 + seen.spreadUs2) / 2, UeTrack.NARROWEST_SPREAD_US2);
            model.variation = Math.max((model.variation + seen.variation) / 2, UeTrack.LEAST_VARIATION);
        }
        candidate.applyModel();
        setPower(candidate, candidate.present);
    }

    private void conclude(Candidate candidate) {
        detector.rescore(candidate);
        if (!candidate.detected()) {
            return;
        }
        if (!candidate.present) {
            estimator.estimate(candidate);
        }
        float sum = 0;
        for (int block = 0; block < signal.blocks(); block++) {
            float gain = candidate.slots[signal.slotOf(block)].combiner.gain;
            sum += candidate.blockEnergy[block] * noise.inverse[block] / (gain * gain * DelayBasis.SIZE);
        }
        candidate.snr = sum / Math.max(signal.liveBlocks, 1);
    }
}
