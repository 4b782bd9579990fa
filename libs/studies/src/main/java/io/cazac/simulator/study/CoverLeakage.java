package io.cazac.simulator.study;

import io.cazac.phy.pucch.Cover;
import io.cazac.phy.pucch.SlotLayout;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * How much of a moving UE's power a plain despreader finds under another cover of its cyclic shift. It needs no frame, so it
 * serves a slot of any length.
 */
record CoverLeakage(SlotLayout layout, List<Integer> covers, double symbolSeconds) {
    /**
     * Returns the leakage between the worst pair of covers, as a share of a still UE's power. Rays from all around add in power,
     * so the mean over their directions is that of Rayleigh fading with the classical spectrum.
     */
    Estimate worst(double dopplerHz, Effort effort) {
        List<Estimate> pairs = new ArrayList<>();
        for (int i = 0; i < covers.size(); i++) {
            for (int j = 0; j < i; j++) {
                Cover sent = layout.dataCovers().get(covers.get(i));
                Cover sought = layout.dataCovers().get(covers.get(j));
                SplittableRandom random = new SplittableRandom(effort.seed());
                Sample leaked = new Sample();
                for (int ray = 0; ray < effort.subframes(); ray++) {
                    leaked.add(leakage(sent, sought, dopplerHz * StrictMath.cos(Math.PI * random.nextDouble())));
                }
                pairs.add(leaked.mean());
            }
        }
        return pairs.stream().max(Comparator.comparingDouble(Estimate::value)).orElseThrow();
    }

    private double leakage(Cover sent, Cover sought, double shiftHz) {
        double re = 0;
        double im = 0;
        double gain = 0;
        for (int symbol = 0; symbol < layout.symbolCount(); symbol++) {
            double weight = layout.despreadingWeights().get(symbol);
            double angle = 2 * Math.PI * (sent.turns(symbol) - sought.turns(symbol) + shiftHz * symbolSeconds * symbol);
            re += weight * StrictMath.cos(angle);
            im += weight * StrictMath.sin(angle);
            gain += weight;
        }
        return (re * re + im * im) / (gain * gain);
    }
}
