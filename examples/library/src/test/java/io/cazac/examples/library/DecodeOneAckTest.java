package io.cazac.examples.library;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DecodeOneAckTest {
    @Test
    void hearsTheAnswerAndTheSilence() {
        assertThat(DecodeOneAck.run().results())
                .map(uci -> uci.rnti() + " " + uci.value().text())
                .containsExactly("70 AN", "71 DTX");
    }
}
