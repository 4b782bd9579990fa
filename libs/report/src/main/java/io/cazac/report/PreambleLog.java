package io.cazac.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cazac.mac.prach.Preamble;
import io.cazac.mac.prach.SubframePrach;
import java.util.ArrayDeque;
import java.util.Deque;

/** Counts a run's preambles, and keeps the latest. */
final class PreambleLog {
    static final int MAX_KEPT = 1000;

    private record Heard(long tti, Preamble preamble) {}

    private final Deque<Heard> latest = new ArrayDeque<>();
    private long count;

    void add(SubframePrach occasion) {
        for (Preamble preamble : occasion.preambles()) {
            if (latest.size() == MAX_KEPT) {
                latest.remove();
            }
            latest.add(new Heard(occasion.tti(), preamble));
            count++;
        }
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** Writes the count, and {@code [TTI, timing advance, index, delay, SNR]} for each that is kept. */
    void write(ObjectNode json) {
        ArrayNode rows = json.put("count", count).putArray("latest");
        for (Heard heard : latest) {
            rows.addArray()
                    .add(heard.tti())
                    .add(heard.preamble().timingAdvance())
                    .add(heard.preamble().index())
                    .add(Json.rounded(heard.preamble().delayUs(), 2))
                    .add(Json.rounded(heard.preamble().snrDb(), 1));
        }
    }
}
