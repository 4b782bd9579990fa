package io.cazac.bench;

import static io.cazac.bench.Table.number;

import java.util.List;
import java.util.stream.Stream;

/** What ten times the subframes, the UEs and the cells cost. */
final class ScalingTable {
    private static final int TIMES = 10;
    private static final int FEW_UES = 20;
    private static final int BANDWIDTH_RBS = 100;

    /** The JIT compiles more in a longer run, and its code and scratch memory are resident too. */
    private static final double MEMORY_LIMIT = 1.25;

    private ScalingTable() {}

    static Table measure(Rig rig) {
        var table = new Table("Ten times the", "Small", "Large", "Ratio", "Limit", "");
        DecodeRun brief = DecodeRun.of(rig, rig.subframes() / TIMES, DecodeRun.SMALL_HEAP);
        DecodeRun longer = DecodeRun.of(rig, rig.subframes(), DecodeRun.SMALL_HEAP);
        add(table, "subframes: seconds", brief.seconds(), longer.seconds(), TIMES);
        add(
                table,
                "subframes: resident MB, in a 128 MB heap",
                brief.peakMegabytes(),
                longer.peakMegabytes(),
                MEMORY_LIMIT);
        add(
                table,
                "UEs: units",
                units(rig, rig.simulated(BANDWIDTH_RBS, FEW_UES), 1),
                units(rig, rig.simulated(BANDWIDTH_RBS, TIMES * FEW_UES), 1),
                TIMES);
        add(table, "cells: units", units(rig, rig.busy(), 1), units(rig, rig.busy(), TIMES), TIMES);
        return table;
    }

    /** The cells take turns on one thread, a subframe each, which is the worst case for its caches. */
    private static double units(Rig rig, Workload workload, int cells) {
        Subframes subframes = Subframes.of(workload);
        List<Receiver> receivers =
                Stream.generate(() -> new Receiver(subframes)).limit(cells).toList();
        return rig.stopwatch().time(() -> receivers.forEach(Receiver::receive)).units();
    }

    private static void add(Table table, String name, double small, double large, double limit) {
        double ratio = large / small;
        table.add(
                name,
                number(small, 2),
                number(large, 2),
                number(ratio, 2),
                number(limit, 2),
                Table.verdict(ratio, limit));
    }
}
