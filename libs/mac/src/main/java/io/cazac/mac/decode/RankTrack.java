package io.cazac.mac.decode;

import io.cazac.mac.occasion.ReportKind;
import io.cazac.mac.occasion.UeOccasion;
import java.nio.ByteBuffer;

/**
 * The rank that a UE last reported, which sizes its CQI, and how sure that is.
 *
 * <p>The code of a short payload is part of the code of a long one. So one clear long report proves a rank above 1, but it takes
 * a run of short ones to prove rank 1.
 */
final class RankTrack {
    static final int BYTES = 3;

    /** A long payload passes for a short one at most 1 time in 4. */
    private static final int SHORT_REPORTS_FOR_PROOF = 4;

    /** What a rank that was decoded from a weak RI adds to its hypothesis, in standard deviations. */
    private static final float WEAK_RI_PRIOR = 0.8f;

    private enum Doubt {
        NONE,
        WEAK_RI,
        MISSED_RI
    }

    private int rank = 1;

    /** A capture may start after the UE's last RI. */
    private Doubt doubt = Doubt.MISSED_RI;

    private int shortReports;

    int rank() {
        return rank;
    }

    boolean sure() {
        return doubt == Doubt.NONE;
    }

    /** Returns whether an occasion has a periodic report whose length depends on a rank that is in doubt. */
    boolean leavesLengthOpen(UeOccasion occasion) {
        return !sure()
                && occasion.report() == ReportKind.CQI
                && occasion.ue().reportsPmi()
                && occasion.ue().riOccasions() != null;
    }

    /** Returns a rank whose payload has the other length. */
    int otherRank() {
        return rank == 1 ? 2 : 1;
    }

    /** Returns by how much the other rank's hypothesis must be better. */
    float prior() {
        return doubt == Doubt.WEAK_RI ? WEAK_RI_PRIOR : 0;
    }

    void heardRi(int reported, boolean clear) {
        rank = reported;
        doubt = clear ? Doubt.NONE : Doubt.WEAK_RI;
        shortReports = 0;
    }

    void missedRi() {
        doubt = Doubt.MISSED_RI;
        shortReports = 0;
    }

    /** Takes note of a clear CQI, which fitted this rank's payload best. */
    void heardCqi(int fitted) {
        if (!sure() && (fitted > 1 || ++shortReports == SHORT_REPORTS_FOR_PROOF)) {
            heardRi(fitted, true);
        }
    }

    void writeTo(ByteBuffer out) {
        out.put((byte) rank).put((byte) shortReports);
        out.put((byte)
                switch (doubt) {
                    case NONE -> 0;
                    case WEAK_RI -> 1;
                    case MISSED_RI -> 2;
                });
    }

    static RankTrack readFrom(ByteBuffer in) {
        var track = new RankTrack();
        track.rank = in.get();
        track.shortReports = in.get();
        track.doubt = switch (in.get()) {
            case 0 -> Doubt.NONE;
            case 1 -> Doubt.WEAK_RI;
            default -> Doubt.MISSED_RI;
        };
        return track;
    }
}
