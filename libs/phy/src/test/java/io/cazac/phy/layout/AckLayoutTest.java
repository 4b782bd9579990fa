package io.cazac.phy.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.pucch.PucchResources;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AckLayoutTest {
    @ParameterizedTest
    @CsvSource({
        "FREE_COVERS, 1, 36", "FREE_COVERS, 2, 18", "FREE_COVERS, 3, 12",
        "THREE_PLUS_THREE, 1, 36", "THREE_PLUS_THREE, 2, 18", "THREE_PLUS_THREE, 3, 12"
    })
    void hasThreeOrthogonalChannelsOnEachShift(AckLayout layout, int deltaShift, int count) {
        List<PucchChannel> channels = channels(AckRbs.of(layout), deltaShift);

        assertThat(channels).hasSize(count);
        Signals.assertOrthogonal(channels);
    }

    @Test
    void threePlusThreeHasEighteenChannelsWhereLteHasTwelve() {
        PucchResources lte = Layouts.LTE.resources(CyclicPrefix.EXTENDED, new PucchConfig(2, 0, 0, 0));

        assertThat(Signals.inRb(0, lte::ack)).hasSize(12);
        assertThat(AckLayout.THREE_PLUS_THREE.slotLayout().pilotSymbols()).hasSize(3);
        assertThat(AckLayout.THREE_PLUS_THREE.slotLayout().dataSymbols()).hasSize(3);
    }

    @Test
    void freeCoversPairEveryPilotCoverWithEveryWalshCover() {
        assertThat(channels(AckRbs.of(AckLayout.FREE_COVERS), 2).stream()
                        .map(channel -> List.of(
                                channel.even().pilotCover(), channel.even().dataCover()))
                        .distinct())
                .hasSize(3 * 4);
    }

    @Test
    void takesTheDataCoversThatTheCellAssigns() {
        List<PucchChannel> channels = channels(new AckRbs(AckLayout.FREE_COVERS, List.of(3, 0, 2)), 2);

        assertThat(channels)
                .allSatisfy(channel -> assertThat(channel.even().dataCover())
                        .isEqualTo(List.of(3, 0, 2).get(channel.even().pilotCover())));
        Signals.assertOrthogonal(channels);
    }

    @Test
    void refusesDataCoversThatWouldCollideOrDoNotExist() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new AckRbs(AckLayout.FREE_COVERS, List.of(0, 1, 1)))
                .withMessageContaining("three different covers");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new AckRbs(AckLayout.FREE_COVERS, List.of(0, 1)))
                .withMessageContaining("has 2 entries");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new AckRbs(AckLayout.THREE_PLUS_THREE, List.of(0, 1, 3)))
                .withMessageContaining("dataCovers is 3");
    }

    private static List<PucchChannel> channels(AckRbs ack, int deltaShift) {
        PucchResources resources =
                Layouts.LTE.withAck(ack).resources(ack.layout().prefix(), new PucchConfig(deltaShift, 0, 0, 0));
        return Signals.inRb(1, resources::ack);
    }
}
