package io.cazac.receiver.internal.stage;

import io.cazac.mac.allocate.Decisions;
import io.cazac.mac.diagnostic.Diagnostic;
import io.cazac.mac.harq.SubframeHarq;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.phy.AntennaGrids;

/**
 * A kind of record that a stage reads or writes. Through Kafka, each has a topic.
 *
 * @param <T> the records' class
 */
public record RecordType<T>(String name, Class<T> type) {
    public static final RecordType<AntennaGrids> GRIDS = new RecordType<>("grids", AntennaGrids.class);
    public static final RecordType<SubframeUci> UCI = new RecordType<>("uci", SubframeUci.class);
    public static final RecordType<SubframeHarq> HARQ = new RecordType<>("harq", SubframeHarq.class);
    public static final RecordType<Decisions> DECISIONS = new RecordType<>("decisions", Decisions.class);
    public static final RecordType<Diagnostic> DIAGNOSTICS = new RecordType<>("diagnostics", Diagnostic.class);

    @Override
    public String toString() {
        return name;
    }
}
