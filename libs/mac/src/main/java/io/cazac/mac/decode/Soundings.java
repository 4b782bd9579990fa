package io.cazac.mac.decode;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.occasion.Transmission;
import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.phy.Carrier;
import io.cazac.phy.Grid;
import io.cazac.phy.pucch.PucchReceiver;
import io.cazac.phy.pucch.UeTrack;
import io.cazac.phy.srs.SrsReceiver;
import io.cazac.phy.srs.SrsReception;
import io.cazac.phy.srs.SrsResource;
import java.util.ArrayList;
import java.util.List;

/** Hears a subframe's soundings, once its PUCCH has shown which UEs dropped theirs. It keeps no state of its own. */
final class Soundings {
    // How far a UE may be from where it is expected: by its soundings, by its PUCCH alone, and by the cell's timing.
    private static final double LOCKED_ERROR_US = 1.5;
    private static final double KNOWN_ERROR_US = 2.5;
    private static final double UNKNOWN_ERROR_US = 5.5;

    private record Expected(Hearing hearing, SrsReception reception) {}

    private final SrsReceiver receiver;
    private final List<Expected> expected = new ArrayList<>();
    private final double[] noise = new double[Carrier.MAX_ANTENNAS];

    Soundings(CellConfig cell) {
        receiver = new SrsReceiver(cell.carrier(), cell.falseAlarms().srs());
    }

    /** Adds a row for each SRS that is due. The hearings must have decided. */
    void addRows(long tti, List<Hearing> hearings, PucchReceiver pucch, List<Grid> antennas, List<Uci> rows) {
        expected.clear();
        for (Hearing hearing : hearings) {
            SrsResource resource = hearing.occasion().srs();
            Transmission sent = hearing.sent();
            if (resource != null && (sent == null || sent.sounds())) {
                expected.add(new Expected(hearing, expect(resource, hearing.state(), pucch)));
            } else if (resource != null) {
                rows.add(silence(hearing));
            }
        }
        if (expected.isEmpty()) {
            return;
        }
        for (int antenna = 0; antenna < antennas.size(); antenna++) {
            noise[antenna] = pucch.noisePower(antenna);
        }
        receiver.receive(tti, antennas, noise);
        for (Expected one : expected) {
            rows.add(learn(one.hearing, one.reception));
        }
    }

    private SrsReception expect(SrsResource resource, UeState state, PucchReceiver pucch) {
        UeTrack channel = state.channel();
        if (state.sounding().locked()) {
            // After a timing advance, an echo may hold the lock. So the window reaches to where the PUCCH is.
            double lockedUs = state.sounding().delayUs();
            double halfGapUs = channel.known() ? (pucch.expectedDelayUs(channel) - lockedUs) / 2 : 0;
            return receiver.expect(
                    resource, lockedUs + halfGapUs, LOCKED_ERROR_US + Math.abs(halfGapUs), channel.dopplerHz());
        }
        double errorUs = channel.known() ? KNOWN_ERROR_US : UNKNOWN_ERROR_US;
        return receiver.expect(resource, pucch.expectedDelayUs(channel), errorUs, channel.dopplerHz());
    }

    private static Uci learn(Hearing hearing, SrsReception heard) {
        UeState state = hearing.state();
        if (!heard.detected()) {
            state.sounding().missed();
            return silence(hearing);
        }
        state.sounding().heard(heard.timingUs());
        SrsResource band = heard.resource();
        List<Double> subbands = new ArrayList<>(band.subbandCount());
        for (int subband = 0; subband < band.subbandCount(); subband++) {
            subbands.add(heard.subbandSnrDb(subband));
        }
        UeTrack channel = state.channel();
        return new Uci(
                hearing.occasion().rnti(),
                UciKind.SRS,
                new UciValue.Band(band.firstRb(), band.rbCount()),
                new Measurement(heard.snrDb(), heard.timingUs(), channel.dopplerHz(), channel.fast(), subbands));
    }

    private static Uci silence(Hearing hearing) {
        return Uci.unmeasured(hearing.occasion().rnti(), UciKind.SRS, UciValue.Absent.DTX);
    }
}
