package io.cazac.mac.config;

import io.cazac.phy.internal.Ranges;
import java.util.List;
import java.util.stream.Collectors;

/** The tables of TS 36.213 that turn a configuration index into a period and an offset, for FDD. */
public enum PeriodTable {
    /** Table 10.1.5-1. */
    SR("sr-ConfigIndex", List.of(5, 10, 20, 40, 80, 2, 1), List.of(0, 5, 15, 35, 75, 155, 157)),
    /** Table 7.2.2-1A. */
    CQI(
            "cqi-pmi-ConfigIndex",
            List.of(2, 5, 10, 20, 40, 80, 160, 32, 64, 128),
            List.of(0, 2, 7, 17, 37, 77, 157, 318, 350, 414));

    private final String key;

    @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
    private final List<Integer> periodsMs;

    @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
    private final List<Integer> firstIndices;

    PeriodTable(String key, List<Integer> periodsMs, List<Integer> firstIndices) {
        this.key = key;
        this.periodsMs = periodsMs;
        this.firstIndices = firstIndices;
    }

    /** The periods that the table offers, shortest first. */
    public List<Integer> periodsMs() {
        return periodsMs.stream().sorted().toList();
    }

    /** The occasions that an index stands for. */
    public Periodicity occasions(int index) {
        int row = periodsMs.size() - 1;
        int last = firstIndices.get(row) + periodsMs.get(row) - 1;
        Ranges.check(key, index, 0, last);
        while (firstIndices.get(row) > index) {
            row--;
        }
        int offset = index - firstIndices.get(row);
        if (offset >= periodsMs.get(row)) {
            throw new IllegalArgumentException(key + " is " + index + ", which is reserved; allowed: 0 to "
                    + (index - 1) + " and " + (index + 1) + " to " + last);
        }
        return new Periodicity(periodsMs.get(row), offset);
    }

    /** The index that stands for these occasions. */
    public int index(Periodicity occasions) {
        checkPeriod(occasions.periodMs());
        return firstIndices.get(periodsMs.indexOf(occasions.periodMs())) + occasions.offset();
    }

    /** Refuses a period that the table does not offer. */
    public void checkPeriod(int periodMs) {
        if (!periodsMs.contains(periodMs)) {
            String allowed = periodsMs().stream().map(String::valueOf).collect(Collectors.joining(", "));
            throw new IllegalArgumentException("the " + name() + " period is " + periodMs + " ms; allowed: " + allowed);
        }
    }
}
