package io.cazac.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.List;

/** One UE's SRS over frequency. A hopping UE fills it in piece by piece. */
final class SoundingProfile {
    private static final int SUBBAND_RBS = 4;
    private static final int MAX_RBS = 110;

    // By a subband's first RB.
    private final long[] counts = new long[MAX_RBS];
    private final double[] sumsDb = new double[MAX_RBS];
    private final double[] latestDb = new double[MAX_RBS];

    private long count;
    private double sumDb;

    void add(int firstRb, double snrDb, List<Double> subbandSnrDb) {
        count++;
        sumDb += snrDb;
        for (int i = 0, rb = firstRb; i < subbandSnrDb.size() && rb < MAX_RBS; i++, rb += SUBBAND_RBS) {
            counts[rb]++;
            latestDb[rb] = subbandSnrDb.get(i);
            sumsDb[rb] += latestDb[rb];
        }
    }

    double snrDb() {
        return sumDb / count;
    }

    /** Adds {@code [first RB, mean SNR, latest SNR]} for each subband that has been sounded. */
    void write(ArrayNode subbands) {
        for (int rb = 0; rb < MAX_RBS; rb++) {
            if (counts[rb] > 0) {
                subbands.addArray()
                        .add(rb)
                        .add(Json.rounded(sumsDb[rb] / counts[rb], 1))
                        .add(Json.rounded(latestDb[rb], 1));
            }
        }
    }
}
