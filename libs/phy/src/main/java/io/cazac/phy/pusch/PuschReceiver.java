package io.cazac.phy.pusch;

import io.cazac.phy.AntennaGrids;
import io.cazac.phy.Carrier;
import io.cazac.phy.internal.Ranges;

/**
 * Equalises a cell's PUSCHs, one at a time, as docs/pusch.md describes. It needs no scale and no noise level. An instance serves one
 * thread, and keeps nothing from one call to the next: what is learnt goes into the UE's {@link PuschTrack}.
 */
public final class PuschReceiver {
    private final Carrier carrier;
    private final Pilots pilots;
    private final DmrsDetector detector;
    private final AntennaWhitener whitener = new AntennaWhitener();
    private final ChannelEstimator channel;
    private final TimeInterpolation time;
    private final FrequencyEstimator frequency;
    private final Equaliser equaliser;
    private final PuschReception reception;

    public PuschReceiver(Carrier carrier, PuschConfig config) {
        this.carrier = carrier;
        var dmrs = new Dmrs(carrier, config);
        pilots = new Pilots(carrier, dmrs);
        detector = new DmrsDetector(carrier, dmrs);
        channel = new ChannelEstimator(carrier);
        time = new TimeInterpolation(carrier.prefix());
        frequency = new FrequencyEstimator(time);
        equaliser = new Equaliser(carrier);
        reception = new PuschReception(carrier, equaliser);
    }

    /**
     * Receives one PUSCH, and updates the track if it is detected. The result holds until the next call.
     *
     * @param grids of 1 to 8 antennas, each of which holds the PUSCH's RBs
     */
    public PuschReception receive(PuschFormat format, long tti, AntennaGrids grids, PuschTrack track) {
        format.rbs().checkInBand(carrier);
        Ranges.check("the number of antennas", grids.size(), 1, Carrier.MAX_ANTENNAS);
        pilots.measure(format, tti, grids);
        boolean detected = detector.detect(pilots, format, tti, grids);
        whitener.whitenPilots(pilots);
        if (format.rbs().hops()) {
            equaliseBySlot(format, tti, grids, track);
        } else {
            equaliseWhole(format, tti, grids, track);
        }
        equaliser.finish(frequency.radians());
        if (detected) {
            frequency.teach(track, tti);
            track.learnVariation(channel.measuredVariation(), channel.variationWeight());
        }
        reception.select(format, tti);
        reception.setMeasurements(detected, whitener.snr(), channel.delayUs(), frequency.frequencyHz());
        return reception;
    }

    private void equaliseWhole(PuschFormat format, long tti, AntennaGrids grids, PuschTrack track) {
        channel.measureTurn(pilots, whitener.liveAntennas(), track.variation());
        double turn = frequency.fromPilots(channel.turnRadians(), channel.turnVariance(), track, tti);
        channel.estimateSubframe(pilots, whitener.liveAntennas(), track.variation(), turn);
        time.interpolate(channel, columns(format));
        equaliser.equalise(format, grids, whitener, channel, time);
        frequency.resolve(equaliser, Constellation.of(format.modulationBits()), track, tti);
    }

    private void equaliseBySlot(PuschFormat format, long tti, AntennaGrids grids, PuschTrack track) {
        channel.estimateSlots(pilots, whitener.liveAntennas(), track.variation());
        time.hold(channel, columns(format));
        equaliser.equalise(format, grids, whitener, channel, time);
        frequency.fromData(equaliser, Constellation.of(format.modulationBits()), track, tti);
    }

    private int columns(PuschFormat format) {
        return PuschFormat.dataSymbols(carrier.prefix(), format.shortened());
    }
}
