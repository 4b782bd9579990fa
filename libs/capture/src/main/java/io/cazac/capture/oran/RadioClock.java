package io.cazac.capture.oran;

import io.cazac.capture.Ttis;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjLongConsumer;

/** Counts subframes on from the messages' own numbers, which wrap every 2.56 s. One wild number does not move it. */
final class RadioClock {
    /** So many messages in a row, far ahead and near each other, are the stream going on after a gap. */
    private static final int WITNESSES = 4;

    /** How closely the capture's own clock must agree with a long gap to be believed. */
    private static final int TOLERANCE_MS = 50;

    private final List<Message> witnesses = new ArrayList<>();
    private long latestTti;
    private long latestMs;
    private boolean started;
    private long firstBehindTti = Long.MAX_VALUE;
    private long witnessTti;

    RadioClock(long firstTti) {
        this.latestTti = firstTti;
    }

    long latestTti() {
        return latestTti;
    }

    /** Hands on a message with its TTI: at once, with later ones that bear it out, or never. */
    void place(Message message, ObjLongConsumer<Message> sink) {
        long tti = ttiOf(message);
        if (tti < latestTti - Assembler.WINDOW_SUBFRAMES) {
            firstBehindTti = Math.min(firstBehindTti, tti);
            if (tti - firstBehindTti < Assembler.WINDOW_SUBFRAMES) {
                sink.accept(message, tti);
                return;
            }
            // These are no stragglers: the numbers have jumped by more than half their cycle, or started again.
            tti += Message.TTI_PERIOD;
        }
        if (tti <= latestTti + Assembler.WINDOW_SUBFRAMES) {
            advance(message, tti, sink);
            witnesses.clear();
            return;
        }
        if (Math.abs(tti - witnessTti) > Assembler.WINDOW_SUBFRAMES) {
            witnesses.clear();
        }
        witnessTti = tti;
        witnesses.add(message);
        if (witnesses.size() == WITNESSES) {
            for (Message witness : witnesses) {
                advance(witness, Ttis.nearest(witness.wrappedTti(), tti, Message.TTI_PERIOD), sink);
            }
            witnesses.clear();
        }
    }

    private long ttiOf(Message message) {
        long elapsedMs = started ? message.timeMs() - latestMs : 0;
        if (elapsedMs > Message.TTI_PERIOD / 4 && elapsedMs < Integer.MAX_VALUE) {
            long timed = Ttis.nearest(message.wrappedTti(), latestTti + elapsedMs, Message.TTI_PERIOD);
            long next = Ttis.nearest(message.wrappedTti(), latestTti, Message.TTI_PERIOD);
            // A sender that pauses and goes on where it stopped has lost nothing.
            if (Math.abs(timed - latestTti - elapsedMs) <= TOLERANCE_MS && Math.abs(next - latestTti) > 1) {
                return timed;
            }
        }
        return Ttis.nearest(message.wrappedTti(), latestTti, Message.TTI_PERIOD);
    }

    private void advance(Message message, long tti, ObjLongConsumer<Message> sink) {
        if (tti >= latestTti) {
            latestTti = tti;
            latestMs = message.timeMs();
            started = true;
        }
        firstBehindTti = Long.MAX_VALUE;
        sink.accept(message, tti);
    }
}
