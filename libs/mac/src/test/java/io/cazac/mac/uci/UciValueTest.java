package io.cazac.mac.uci;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UciValueTest {
    @ParameterizedTest
    @CsvSource({
        "ack, AN",
        "ack, N",
        "ack, DTX",
        "sr, 1",
        "sr, 0",
        "cqi, 15",
        "cqi_delta, 7",
        "ri, PUSCH",
        "srs, 12+24",
        "srs, LOST"
    })
    void readsWhatItWrites(String kind, String text) {
        assertThat(UciValue.parse(UciKind.parse(kind), text).text()).isEqualTo(text);
    }

    @Test
    void firstLetterIsCodewordZero() {
        UciValue.Ack ack = new UciValue.Ack(2, 0b10);

        assertThat(ack.text()).isEqualTo("AN");
        assertThat(List.of(ack.acknowledges(0), ack.acknowledges(1))).containsExactly(true, false);
    }

    @Test
    void refusesAValueOfAnotherKind() {
        assertThatThrownBy(() -> UciValue.parse(UciKind.SR, "A")).hasMessage("'A' is not a value of kind sr");
    }
}
