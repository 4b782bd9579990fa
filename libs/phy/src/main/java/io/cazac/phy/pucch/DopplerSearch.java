package io.cazac.phy.pucch;

import static io.cazac.phy.internal.simd.SlotKernels.WIDTH;
import static io.cazac.phy.pucch.DelayBasis.VECTORS;

import io.cazac.phy.Carrier;
import io.cazac.phy.internal.simd.SlotKernels;

/**
 * Finds UEs that are not at the frequency shift of their track: new ones, and those on a train that has passed the mast.
 *
 * <p>A shifted cover resembles the other covers of its cyclic shift, so several candidates can explain the same leftover
 * energy. The one that explains the most takes it, and the others look again at what remains.
 */
final class DopplerSearch {
    private static final int STEP_HZ = 400;
    private static final int MAX_HZ = 2000;

    /** An on-off signal that is shifted by 2 kHz is the next DFT cover, so its search must stay under half of that. */
    private static final int MAX_ON_OFF_HZ = 800;

    /** How much more energy, in units of the noise, another shift must explain. */
    private static final float LEAST_GAIN = 10;

    /** And what share of the whole: at a high SNR, fading alone would pass the first test. */
    private static final float LEAST_GAIN_SHARE = 0.1f;

    private final RbSignal signal;
    private final RbNoise noise;
    private final Residual residual;
    private final MessageSearch search;
    private final SlotKernels kernels;

    /** For each slot, what each antenna leaves on the flat vector of the candidate at hand. */
    private final float[][] rows = new float[2][Carrier.MAX_ANTENNAS * WIDTH];

    private final float[][] gathered = new float[2][Carrier.MAX_ANTENNAS * WIDTH];
    private final float[] weights = new float[Carrier.MAX_ANTENNAS];
    private final float[] fittedRe = new float[Carrier.MAX_ANTENNAS];
    private final float[] fittedIm = new float[Carrier.MAX_ANTENNAS];
    private int bestHz;

    DopplerSearch(RbSignal signal, RbNoise noise, Residual residual, MessageSearch search, SlotKernels kernels) {
        this.signal = signal;
        this.noise = noise;
        this.residual = residual;
        this.search = search;
        this.kernels = kernels;
    }

    /** Moves the candidates that fit clearly better at another shift, and returns whether any did. */
    boolean run(Candidates candidates) {
        for (int moves = 0; moves < candidates.size(); moves++) {
            int winner = -1;
            int winnerHz = 0;
            float winnerGain = 0;
            for (int i = 0; i < candidates.size(); i++) {
                float gain = candidates.hasBetterRival(i) ? 0 : gain(candidates.get(i));
                if (gain > winnerGain) {
                    winner = i;
                    winnerHz = bestHz;
                    winnerGain = gain;
                }
            }
            if (winner < 0) {
                return moves > 0;
            }
            move(candidates.get(winner), winnerHz);
        }
        return true;
    }

    /** Returns how much more a candidate explains at {@link #bestHz} than now, or 0 if that is not enough. */
    private float gain(Candidate candidate) {
        float leftover = 0;
        float expected = 0;
        float explained = 0;
        for (int s = 0; s < 2; s++) {
            residual.project(candidate.slots[s], s, rows[s]);
            for (int antenna = 0; antenna < signal.antennas; antenna++) {
                int block = signal.block(s, antenna);
                leftover += noise.inverse[block] * kernels.energy(rows[s], antenna * WIDTH, 1);
                expected += noise.inverse[block] > 0 ? candidate.slots[s].symbolCount() : 0;
                explained += candidate.present ? noise.inverse[block] * candidate.blockEnergy[block] : 0;
            }
        }
        float needed = LEAST_GAIN + signal.blocks() + LEAST_GAIN_SHARE * explained;
        return leftover - expected < needed + (float) Math.sqrt(expected) ? 0 : scan(candidate, needed);
    }

    private float scan(Candidate candidate, float needed) {
        for (int s = 0; candidate.present && s < 2; s++) {
            respread(candidate, s, 1, gathered[s]);
            for (int i = 0; i < signal.antennas * WIDTH; i++) {
                rows[s][i] += gathered[s][i];
            }
        }
        int message = candidate.message;
        float current = fit(candidate, candidate.model.dopplerHz);
        float best = current;
        int maxHz = candidate.format().channel().layout().payload() instanceof Payload.OnOff ? MAX_ON_OFF_HZ : MAX_HZ;
        for (int hz = -maxHz; hz <= maxHz; hz += STEP_HZ) {
            float explained = fit(candidate, hz);
            if (explained > best) {
                best = explained;
                bestHz = hz;
            }
        }
        candidate.setDoppler(candidate.model.dopplerHz);
        candidate.setMessage(message);
        return best - current > needed ? best - current : 0;
    }

    /** Decides the candidate's message from the rows at one shift, and returns how much of their energy that explains. */
    private float fit(Candidate candidate, float dopplerHz) {
        candidate.setDoppler(dopplerHz);
        search.begin(candidate.messageBits());
        for (int s = 0; s < 2; s++) {
            System.arraycopy(noise.inverse, signal.block(s, 0), weights, 0, signal.antennas);
            candidate.slots[s].gather(rows[s], 0, signal.antennas, gathered[s]);
            search.add(candidate.slots[s], gathered[s], weights, signal.antennas);
        }
        candidate.setMessage(search.finish());
        float explained = 0;
        for (int s = 0; s < 2; s++) {
            candidate.slots[s].despread(gathered[s], signal.antennas, fittedRe, fittedIm);
            for (int antenna = 0; antenna < signal.antennas; antenna++) {
                explained += noise.inverse[signal.block(s, antenna)] * fittedEnergy(antenna);
            }
        }
        return explained;
    }

    /** Puts back what was cancelled along the flat vector, and cancels it anew at the better shift. */
    private void move(Candidate candidate, int dopplerHz) {
        for (int s = 0; s < 2; s++) {
            if (candidate.present) {
                respread(candidate, s, -1, rows[s]);
                residual.subtract(candidate.slots[s], s, rows[s]);
            }
            residual.project(candidate.slots[s], s, rows[s]);
        }
        fit(candidate, dopplerHz);
        for (int s = 0; s < 2; s++) {
            CandidateSlot slot = candidate.slots[s];
            slot.despread(gathered[s], signal.antennas, fittedRe, fittedIm);
            for (int antenna = 0; antenna < signal.antennas; antenna++) {
                int block = signal.block(s, antenna);
                candidate.channelRe[block * VECTORS] = fittedRe[antenna];
                candidate.channelIm[block * VECTORS] = fittedIm[antenna];
                candidate.blockEnergy[block] = fittedEnergy(antenna);
            }
            slot.rebuild();
            respread(candidate, s, 1, rows[s]);
            residual.subtract(slot, s, rows[s]);
        }
        candidate.moveTo(dopplerHz, ChannelModel.variationOf(STEP_HZ / 2f));
    }

    /** Writes the row of the candidate's flat channel for each antenna. */
    private void respread(Candidate candidate, int s, int sign, float[] out) {
        for (int antenna = 0; antenna < signal.antennas; antenna++) {
            int flat = signal.block(s, antenna) * VECTORS;
            candidate.slots[s].respread(
                    sign * candidate.channelRe[flat], sign * candidate.channelIm[flat], out, antenna * WIDTH);
        }
    }

    private float fittedEnergy(int antenna) {
        return fittedRe[antenna] * fittedRe[antenna] + fittedIm[antenna] * fittedIm[antenna];
    }
}
