package io.cazac.examples.consumer;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.schemas.RunKey;
import io.cazac.schemas.Topics;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class SchedulingRequestsTest {
    @Test
    void printsOnlyPositiveRequests() {
        SubframeUci subframe = new SubframeUci(
                15,
                List.of(
                        Uci.unmeasured(70, UciKind.SR, new UciValue.Request(true)),
                        Uci.unmeasured(71, UciKind.SR, new UciValue.Request(false)),
                        Uci.unmeasured(72, UciKind.ACK, new UciValue.Ack(1, 1))));
        byte[] key = new RunKey("lab", 150).bytes();

        assertThat(SchedulingRequests.requests(new ConsumerRecord<>(
                        "uci", 0, 0, key, Topics.UCI.codec().encode(subframe))))
                .containsExactly("cell 150, TTI 15: RNTI 70 asks to send");
    }
}
