package io.cazac.simulator.conformance;

import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.PrachPart;
import io.cazac.phy.prach.PrachConfig;
import io.cazac.phy.prach.PrachDemodulator;
import io.cazac.phy.prach.PrachDetection;
import io.cazac.phy.prach.PrachOccasion;
import io.cazac.phy.prach.PrachReceiver;
import io.cazac.phy.scfdma.Numerology;
import io.cazac.simulator.radio.Digitiser;
import io.cazac.simulator.radio.Link;
import io.cazac.simulator.radio.LinkSettings;
import io.cazac.simulator.radio.PrachAir;
import io.cazac.simulator.radio.Seeds;
import io.cazac.simulator.score.ErrorRate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Runs one PRACH test's occasions through 16-bit samples of a 1.4 MHz carrier, the demodulator and the receiver. */
final class PrachBench {
    private static final int BANDWIDTH_RBS = 6;
    private static final Numerology NUMEROLOGY = Numerology.forBandwidth(BANDWIDTH_RBS, CyclicPrefix.NORMAL);

    /** The amplitude that clips, where the noise has an RMS of 1. */
    private static final double FULL_SCALE = 32;

    private static final int DELAY_STEPS = 10;
    private static final double DELAY_STEP_US = 0.1;

    private final PrachRequirement requirement;
    private final PrachConfig config;
    private final SplittableRandom random;
    private final PrachAir air;
    private final List<Digitiser> digitisers;
    private final PrachDemodulator demodulator = new PrachDemodulator();
    private final PrachOccasion occasion = new PrachOccasion();
    private final PrachReceiver receiver;

    PrachBench(PrachRequirement requirement, long seed) {
        this.requirement = requirement;
        config = requirement.config();
        random = new SplittableRandom(Seeds.derive(seed, requirement.name().hashCode()));
        air = new PrachAir(config, BANDWIDTH_RBS, NUMEROLOGY, requirement.antennas());
        // A whole subframe early, so that each gives the samples of the subframe that it took last.
        var settings = new Digitiser.Settings(NUMEROLOGY, -NUMEROLOGY.samplesPerSubframe(), 0, FULL_SCALE);
        digitisers = IntStream.range(0, requirement.antennas())
                .mapToObj(antenna -> new Digitiser(settings, random.nextLong()))
                .toList();
        receiver = new PrachReceiver(config);
    }

    /** Sends preambles, each with a fade of its own, until there have been so many trials or so many errors. */
    ErrorRate errors(double snrDb, int trials, int enoughErrors) {
        ErrorRate errors = ErrorRate.NONE;
        for (int trial = 0; trial < trials && errors.events() < enoughErrors; trial++) {
            double delayUs = config.longestDelayUs() / 2 + trial % DELAY_STEPS * DELAY_STEP_US;
            var link = new LinkSettings(requirement.channel(), snrDb, delayUs, requirement.offsetHz());
            air.send(new Link(link, random.nextLong()), requirement.preamble(), 0);
            List<PrachDetection> heard = receive();
            errors = errors.plus(heard.size() != 1
                    || heard.get(0).preamble() != requirement.preamble()
                    || Math.abs(heard.get(0).delayUs() - delayUs - requirement.trueDelayUs())
                            > requirement.toleranceUs());
        }
        return errors;
    }

    ErrorRate falseAlarms(int trials) {
        ErrorRate alarms = ErrorRate.NONE;
        for (int trial = 0; trial < trials; trial++) {
            alarms = alarms.plus(!receive().isEmpty());
        }
        return alarms;
    }

    private List<PrachDetection> receive() {
        occasion.clear();
        for (int subframe = 0; subframe < config.format().subframes(); subframe++) {
            var part = new PrachPart(config.format(), config.firstRb(), subframe);
            for (int antenna = 0; antenna < digitisers.size(); antenna++) {
                Digitiser digitiser = digitisers.get(antenna);
                digitiser.pushSilence();
                digitiser.add(air, antenna);
                occasion.add(
                        antenna,
                        part,
                        demodulator.demodulate(digitiser.sample(), Digitiser.FORMAT, NUMEROLOGY, BANDWIDTH_RBS, part));
            }
            air.advance();
        }
        // The subframe after the occasion, where a late preamble would end.
        air.advance();
        return receiver.detect(occasion);
    }
}
