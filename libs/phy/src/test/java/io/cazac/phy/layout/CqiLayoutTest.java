package io.cazac.phy.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.cazac.phy.pucch.BlockCode;
import io.cazac.phy.pucch.Payload;
import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.pucch.PucchFormat;
import io.cazac.phy.pucch.PucchResources;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CqiLayoutTest {
    private static final BlockCode SIXTEEN_BITS =
            ((Payload.Coded) CqiLayout.TWO_PILOTS.slotLayout().payload()).code();

    @ParameterizedTest
    @EnumSource
    void hasSixChannelsThatAreOrthogonalInEverySymbol(CqiLayout layout) {
        PucchResources resources = resources(layout);
        List<PucchChannel> channels = IntStream.range(0, resources.reportCount())
                .mapToObj(resources::report)
                .toList();

        assertThat(channels).hasSize(6).allMatch(channel -> channel.rbIndex() == 0);
        Signals.assertOrthogonal(channels);
    }

    @Test
    void putsThePilotsWhereThePatentDoes() {
        assertThat(CqiLayout.PILOTS_2_4.slotLayout().dataSymbols()).containsExactly(0, 1, 3, 5, 6);
        assertThat(CqiLayout.TWO_PILOTS.slotLayout().dataSymbols()).containsExactly(0, 2, 3, 5);
        assertThat(CqiLayout.ONE_PILOT.slotLayout().dataSymbols()).containsExactly(0, 1, 3, 4, 5);
    }

    @ParameterizedTest
    @CsvSource({"PILOTS_2_4, 13", "TWO_PILOTS, 11", "ONE_PILOT, 13"})
    void carriesAReportAndTwoAckBitsUpToItsLargestPayload(CqiLayout layout, int payloadBits) {
        PucchChannel channel = resources(layout).report(0);

        assertThat(new PucchFormat(channel, 70, payloadBits - 2, 2, false).ackBits())
                .isEqualTo(2);
        assertThatIllegalArgumentException().isThrownBy(() -> new PucchFormat(channel, 70, payloadBits - 1, 2, false));
    }

    @ParameterizedTest
    @CsvSource({"4, 8", "5, 8", "6, 6", "7, 6", "8, 4", "9, 4", "10, 4", "11, 4"})
    void theSixteenBitCodeKeepsItsDistance(int payloadBits, int distance) {
        assertThat(leastWeight(payloadBits, 0, 16)).isEqualTo(distance);
    }

    @Test
    void eitherSlotAloneTellsPayloadsOfEightBitsApart() {
        assertThat(leastWeight(8, 0, 8)).isPositive();
        assertThat(leastWeight(8, 8, 16)).isPositive();
    }

    private static long leastWeight(int payloadBits, int firstBit, int endBit) {
        return IntStream.range(1, 1 << payloadBits)
                .mapToLong(payload -> IntStream.range(firstBit, endBit)
                        .filter(bit -> Integer.bitCount(payload & SIXTEEN_BITS.parityMask(bit, payloadBits)) % 2 == 1)
                        .count())
                .min()
                .orElseThrow();
    }

    private static PucchResources resources(CqiLayout layout) {
        return Layouts.LTE.withCqi(layout).resources(layout.prefix(), new PucchConfig(2, 1, 0, 0));
    }
}
