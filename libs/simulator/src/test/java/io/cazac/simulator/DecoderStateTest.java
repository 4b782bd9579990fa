package io.cazac.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.decode.CellDecoder;
import io.cazac.phy.Grid;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** What lets a successor decide alike: a snapshot holds all that a decoder has learnt. */
class DecoderStateTest {
    private final CellConfig cell = Cells.busy();

    @Test
    void aDecoderThatIsRestoredForEverySubframeDecidesAlike() {
        CellSimulator simulator = new CellSimulator(
                cell, new Scenario().snrDb(-2).rankChanges(0.5).puschShare(0.2).frequencyErrorHz(600));
        CellDecoder survivor = new CellDecoder(cell);
        byte[] state = survivor.snapshot();
        for (int tti = 0; tti < 150; tti++) {
            SimulatedSubframe<Grid> subframe = simulator.next();
            CellDecoder successor = CellDecoder.restore(cell, state);

            assertThat(successor.decode(subframe.plan(), subframe.antennas()))
                    .isEqualTo(survivor.decode(subframe.plan(), subframe.antennas()));
            state = successor.snapshot();
        }
        assertThat(state).isEqualTo(survivor.snapshot()).isNotEqualTo(new CellDecoder(cell).snapshot());
    }

    @Test
    void aCutOrNewerSnapshotIsRefused() {
        byte[] state = new CellDecoder(cell).snapshot();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> CellDecoder.restore(cell, Arrays.copyOf(state, 20)))
                .withMessageContaining("ends early");
        state[0] = 3;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CellDecoder.restore(cell, state))
                .withMessageContaining("version 3");
    }
}
