package io.cazac.simulator;

import io.cazac.mac.occasion.ReportKind;
import io.cazac.mac.occasion.UeOccasion;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The chances of the things that a UE does at random. */
record Traffic(double missedAssignments, double nacks, double requests, double rankChanges, double silence) {
    /** Returns a UE that acts by these chances, and fills its reports with random bits. */
    Behaviour behaviour(int maxRank, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return new Behaviour() {
            private int rank = 1;

            @Override
            public @Nullable Intent intend(UeOccasion occasion) {
                if (random.nextDouble() < silence) {
                    return null;
                }
                if (occasion.report() == ReportKind.RI && maxRank > 1 && random.nextDouble() < rankChanges) {
                    rank = 1 + (rank + random.nextInt(maxRank - 1)) % maxRank;
                }
                int ack = Intent.drawAck(occasion.codewords(), nacks, random);
                return new Intent(
                        random.nextDouble() >= missedAssignments,
                        ack,
                        random.nextDouble() < requests,
                        random.nextInt(16),
                        random.nextInt(8),
                        random.nextInt(16),
                        rank);
            }
        };
    }
}
