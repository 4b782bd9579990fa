package io.cazac.simulator;

import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.occasion.ReportKind;
import io.cazac.mac.occasion.UeOccasion;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** The chances of the things that a UE does at random. */
record Traffic(
        double missedAssignments,
        double missedGrants,
        double nacks,
        double requests,
        double rankChanges,
        double silence) {
    /** Returns whether a UE misses each of its grants in turn. */
    BooleanSupplier grantMisses(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return () -> random.nextDouble() < missedGrants;
    }

    /** Returns a UE that acts by these chances, and fills its reports with random bits. */
    Behaviour behaviour(IntSupplier antennaPorts, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return new Behaviour() {
            private int rank = 1;

            @Override
            public @Nullable Intent intend(UeOccasion occasion) {
                int maxRank = occasion.ue().multiplexesLayers() ? antennaPorts.getAsInt() : 1;
                rank = Math.min(rank, maxRank);
                if (random.nextDouble() < silence) {
                    return null;
                }
                PuschGrant grant = occasion.grant();
                boolean reportsRank = occasion.report() == ReportKind.RI || (grant != null && grant.cqiRequest());
                if (reportsRank && maxRank > 1 && random.nextDouble() < rankChanges) {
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
