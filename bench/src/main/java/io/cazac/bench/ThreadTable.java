package io.cazac.bench;

import static io.cazac.bench.Table.number;

import java.util.List;

/** The cost of a subframe on one thread, against its targets. */
final class ThreadTable {
    private ThreadTable() {}

    static Table inProcess(Rig rig) {
        var receiver = new Receiver(Subframes.of(rig.busy()));
        Table table = table();
        add(table, "Demodulate one antenna", rig.stopwatch().time(receiver::demodulate), 1.2, 0.8);
        add(table, "The same, from the cache", rig.stopwatch().time(receiver::demodulateCached), 1.2, 0.8);
        add(table, "Demodulate and decode", rig.stopwatch().time(receiver::receive), 6, 3.5);
        return table;
    }

    static Table pusch(Rig rig) {
        Table table = table();
        add(
                table,
                "100 RBs at MCS 28, samples to checked block",
                rig.stopwatch().time(new FullPusch()),
                20,
                10);
        return table;
    }

    static Table asProcess(Rig rig) {
        double before = rig.stopwatch().unitUs();
        DecodeRun half = DecodeRun.of(rig, rig.subframes() / 2, List.of());
        double between = rig.stopwatch().unitUs();
        double us = DecodeRun.of(rig, rig.subframes(), List.of()).usBeyond(half);
        double unitUs = Stopwatch.median(before, between, rig.stopwatch().unitUs());
        Table table = table();
        add(
                table,
                "decode --threads 1, file to CSV, once warm",
                new Stopwatch.Reading(us / unitUs, us, Double.NaN),
                8,
                5);
        return table;
    }

    private static Table table() {
        return new Table("On one thread, for one subframe", "Units", "us", "Bytes allocated", "Target", "Aim", "");
    }

    private static void add(Table table, String name, Stopwatch.Reading reading, double target, double aim) {
        table.add(
                name,
                number(reading.units(), 2),
                number(reading.us(), 1),
                Double.isNaN(reading.bytes()) ? "" : number(reading.bytes(), 0),
                number(target, 1),
                number(aim, 1),
                Table.verdict(reading.units(), target));
    }
}
