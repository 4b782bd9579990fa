package io.cazac.simulator.loop;

import io.cazac.mac.pdu.BufferStatus;
import io.cazac.mac.pdu.MacElement;
import io.cazac.mac.pdu.PowerHeadroom;
import io.cazac.mac.pdu.Sdu;
import io.cazac.mac.pdu.UplinkPdu;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The data that a UE has to send on its one bearer, and the SRs and MAC PDUs that come of it (TS 36.321 5.4.3 to 5.4.6). */
final class UplinkBuffer {
    private static final int LCID = 3;
    private static final int GROUP = 2;

    // periodicPHR-Timer and retxBSR-Timer.
    private static final int HEADROOM_PERIOD_MS = 20;
    private static final int REPORT_AGAIN_MS = 320;

    /** A short buffer status report or a power headroom report, with its subheader. */
    private static final int REPORT_BYTES = 2;

    private final SplittableRandom contents;
    private int queuedBytes;

    /** From this subframe on, data that waits calls for an SR. */
    private long requestTti;

    private long headroomTti;

    UplinkBuffer(long seed) {
        contents = new SplittableRandom(seed);
    }

    /** Adds data. What overflows is dropped. */
    void add(int bytes, long tti) {
        requestTti = queuedBytes == 0 ? tti : requestTti;
        queuedBytes = (int) Math.min(Integer.MAX_VALUE, (long) queuedBytes + bytes);
    }

    void clear() {
        queuedBytes = 0;
    }

    boolean wantsGrant(long tti) {
        return queuedBytes > 0 && tti >= requestTti;
    }

    /** Returns a new block: a buffer status report, the power headroom if it is due, and as much data as fits. */
    byte[] nextPdu(int blockBytes, long tti, double headroomDb) {
        List<MacElement> elements = new ArrayList<>();
        int room = blockBytes - REPORT_BYTES;
        if (tti >= headroomTti && room >= REPORT_BYTES) {
            elements.add(PowerHeadroom.of(headroomDb));
            headroomTti = tti + HEADROOM_PERIOD_MS;
            room -= REPORT_BYTES;
        }
        // The last subheader has one byte.
        byte[] data = new byte[Math.max(0, Math.min(queuedBytes, room - 1))];
        contents.nextBytes(data);
        queuedBytes -= data.length;
        elements.add(new BufferStatus.OneGroup(GROUP, BufferStatus.Size.of(queuedBytes), false));
        if (data.length > 0) {
            elements.add(new Sdu(LCID, data));
        }
        requestTti = tti + REPORT_AGAIN_MS;
        return UplinkPdu.build(elements, blockBytes);
    }
}
