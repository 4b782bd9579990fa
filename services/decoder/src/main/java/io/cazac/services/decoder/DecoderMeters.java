package io.cazac.services.decoder;

import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** What the decoder hears. The DTX rate of a kind is its DTX count over its occasions. */
final class DecoderMeters {
    private final Map<UciKind, Counter> occasions;
    private final Map<UciKind, Counter> dtx;
    private final Counter lostAntennas;

    DecoderMeters(MeterRegistry meters) {
        occasions = byKind(meters, "cazac.occasions", "Results written");
        dtx = byKind(meters, "cazac.dtx", "Results that say that the UE sent nothing");
        lostAntennas = Counter.builder("cazac.lost.antennas")
                .description("Frames that ingest marked as missing, one for each antenna and subframe")
                .register(meters);
    }

    void count(SubframeUci subframe, int missingAntennas) {
        lostAntennas.increment(missingAntennas);
        for (Uci uci : subframe.results()) {
            Objects.requireNonNull(occasions.get(uci.kind())).increment();
            if (uci.value() == UciValue.Absent.DTX) {
                Objects.requireNonNull(dtx.get(uci.kind())).increment();
            }
        }
    }

    private static Map<UciKind, Counter> byKind(MeterRegistry meters, String name, String description) {
        Map<UciKind, Counter> counters = new EnumMap<>(UciKind.class);
        for (UciKind kind : UciKind.values()) {
            counters.put(
                    kind,
                    Counter.builder(name)
                            .description(description)
                            .tag("kind", kind.text())
                            .register(meters));
        }
        return counters;
    }
}
