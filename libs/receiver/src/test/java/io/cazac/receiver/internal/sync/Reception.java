package io.cazac.receiver.internal.sync;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.capture.AntennaFrame;
import io.cazac.capture.CaptureOptions;
import io.cazac.capture.FrameSource;
import io.cazac.capture.Warnings;
import io.cazac.capture.csv.Schedule;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.decode.CellDecoder;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.uci.Uci;
import io.cazac.phy.Grid;
import io.cazac.phy.scfdma.Demodulator;
import io.cazac.receiver.internal.sync.KnownCapture.Sent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What comes of a {@link Take} of a known capture when it is synchronised and decoded. */
final class Reception {
    final List<String> warnings = new ArrayList<>();
    final List<Long> lostTtis = new ArrayList<>();
    final long firstTti;
    final long endTti;

    private final KnownCapture capture;
    private final Map<String, Uci> rows = new HashMap<>();

    Reception(KnownCapture capture, Take take) {
        this(capture, take, CaptureOptions.NONE);
    }

    Reception(KnownCapture capture, Take take, CaptureOptions options) {
        this.capture = capture;
        CellConfig cell = capture.cell();
        var occasions = new Occasions(cell);
        var decoder = new CellDecoder(cell);
        Map<Object, Demodulator> demodulators = new HashMap<>();
        try (Schedule schedule = Schedule.open(capture.schedule(), cell, Warnings.IGNORE);
                FrameSource source =
                        Synchroniser.open(take.stream(), Schedule.plans(cell, schedule), options, warnings::add)) {
            firstTti = source.firstTti();
            long tti = firstTti;
            for (List<AntennaFrame> frames = source.next(); frames != null; frames = source.next(), tti++) {
                SubframePlan plan = schedule.plan(tti);
                List<Grid> grids = new ArrayList<>();
                for (AntennaFrame frame : frames) {
                    if (frame instanceof AntennaFrame.Samples samples) {
                        grids.add(new Grid(occasions.region(plan)));
                        demodulators
                                .computeIfAbsent(samples.numerology(), key -> new Demodulator(samples.numerology()))
                                .demodulate(samples.bytes(), 0, samples.format(), grids.get(grids.size() - 1));
                    }
                }
                source.recycle(frames);
                if (grids.isEmpty()) {
                    lostTtis.add(tti);
                }
                for (Uci uci : decoder.decode(plan, grids).results()) {
                    rows.put(tti + "," + uci.rnti() + "," + uci.kind().text(), uci);
                }
            }
            endTti = tti;
        }
    }

    /** Checks the subframes from a TTI on that were not lost: 99 % of what was sent is heard as it was sent. */
    Reception assertDecodesFrom(long fromTti) {
        int sent = 0;
        int wrong = 0;
        for (Sent truth : capture.sent()) {
            long tti = truth.tti();
            if (tti >= fromTti && tti < endTti && !lostTtis.contains(tti)) {
                Uci heard = rows.get(key(truth));
                sent++;
                wrong += heard != null && heard.value().text().equals(truth.value()) ? 0 : 1;
            }
        }
        assertThat(sent).as("rows compared; %s", warnings).isPositive();
        assertThat(wrong).as("wrong rows of %d; %s", sent, warnings).isLessThanOrEqualTo(sent / 100);
        return this;
    }

    Reception assertDecodes() {
        assertThat(lostTtis).as("%s", warnings).isEmpty();
        return assertDecodesFrom(firstTti);
    }

    double soundingTimingErrorUs() {
        double squares = 0;
        int count = 0;
        for (Sent truth : capture.sent()) {
            Uci heard = rows.get(key(truth));
            if (truth.kind().equals("srs") && heard != null && heard.measurement() != null) {
                squares += Math.pow(heard.measurement().timingUs() - truth.timingUs(), 2);
                count++;
            }
        }
        return Math.sqrt(squares / count);
    }

    private static String key(Sent sent) {
        return sent.tti() + "," + sent.rnti() + "," + sent.kind();
    }
}
