package io.cazac.services.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cazac.mac.harq.SubframeHarq;
import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.prach.Preamble;
import io.cazac.mac.prach.SubframePrach;
import io.cazac.mac.pusch.CrcResult;
import io.cazac.mac.pusch.PuschResult;
import io.cazac.mac.pusch.SubframePusch;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.schemas.PlanEvent;
import io.cazac.schemas.RunKey;
import io.cazac.services.dashboard.LiveRun.Status;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RunsTest {
    private final Runs runs = new Runs();

    @Test
    void resultsThatAreSentAgainCountOnce() {
        LongStream.of(5, 6, 7, 6, 7, 8).forEach(tti -> runs.add(key(1), uci(tti), 1000));

        assertThat(runs.newestFirst().get(0).json(0, 1000).get("subframes").asInt())
                .isEqualTo(4);
    }

    @Test
    void blocksAndPreamblesThatAreSentAgainCountOnce() {
        var missed = new PuschResult(new PuschGrant(70, 2, 3, 0, 0, true, 0), 1, CrcResult.DTX, 7, "", null, null);
        LongStream.of(5, 6, 7, 6, 7, 8).forEach(tti -> {
            runs.add(key(1), new SubframePusch(tti, List.of(missed)), 1000);
            runs.add(key(1), new SubframePrach(tti, List.of(new Preamble(1, 0, 0, 0))), 1000);
        });

        ObjectNode json = runs.newestFirst().get(0).json(70, 1000);

        assertThat(json.at("/ues/0/missedGrants").asInt()).isEqualTo(4);
        assertThat(json.at("/preambles/count").asInt()).isEqualTo(4);
    }

    @Test
    void aRunIsFinishedOnlyWithItsLastOutcome() {
        runs.add(key(1), new PlanEvent.End(8, false), 1000);
        LiveRun run = runs.newestFirst().get(0);
        assertThat(run.status(2000)).isEqualTo(Status.RUNNING);
        assertThat(run.status(20_000)).isEqualTo(Status.SILENT);

        runs.add(key(1), new SubframeHarq(7, List.of()), 1000);

        assertThat(run.status(2000)).isEqualTo(Status.FINISHED);
    }

    @Test
    void aNewRunDisplacesAnIdleOneButNeverOneAtWork() {
        for (int cell = 0; cell <= Runs.MAX_RUNS; cell++) {
            runs.add(key(cell), uci(0), 1000 + cell);
        }
        assertThat(runs.newestFirst()).map(LiveRun::key).hasSize(Runs.MAX_RUNS).doesNotContain(key(Runs.MAX_RUNS));

        runs.add(key(3), new PlanEvent.End(1, true), 1100);
        runs.add(key(Runs.MAX_RUNS), uci(1), 1200);

        assertThat(runs.newestFirst())
                .map(LiveRun::key)
                .startsWith(key(Runs.MAX_RUNS))
                .doesNotContain(key(3));
    }

    @Test
    void latencyIsTheMedianOfTheLastTwoSecondsAndOutlastsThem() {
        Flow flow = new Flow();
        flow.add(0, 5000);
        LongStream.of(10, 900, 30, 20, 40).forEach(latencyMs -> flow.add(9000 - latencyMs, 9000));
        ObjectNode json = JsonNodeFactory.instance.objectNode();

        flow.writeLatency(json, 9500);
        flow.writeRate(json, 9500);
        assertThat(json).hasToString("{\"latencyMs\":30,\"subframesPerSecond\":2}");

        flow.writeLatency(json, 60_000);
        flow.writeRate(json, 60_000);
        assertThat(json).hasToString("{\"latencyMs\":30,\"subframesPerSecond\":0}");
    }

    private static RunKey key(int cellId) {
        return new RunKey("run", cellId);
    }

    private static SubframeUci uci(long tti) {
        return new SubframeUci(tti, List.of());
    }
}
