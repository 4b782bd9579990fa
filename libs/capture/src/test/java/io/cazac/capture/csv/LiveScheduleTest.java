package io.cazac.capture.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cazac.capture.Fixtures;
import io.cazac.capture.Warnings;
import io.cazac.mac.config.CellTimeline;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.testing.NeedsProgram;
import io.cazac.testing.Tools;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A schedule on a pipe that stays open. A plan that waited for more rows would never come, and the timeout would end the test. */
@NeedsProgram("mkfifo")
@Timeout(60)
class LiveScheduleTest {
    private static final String HEADER = "tti,rnti,cce,codewords,harq_process\n";

    private Path fifo;
    private RandomAccessFile pipe;

    @BeforeEach
    void openPipe(@TempDir Path folder) throws IOException, InterruptedException {
        fifo = folder.resolve("schedule");
        assertThat(new ProcessBuilder(Tools.require("mkfifo").toString(), fifo.toString())
                        .start()
                        .waitFor())
                .isZero();
        // Opened to read too, it does not wait for a reader.
        pipe = new RandomAccessFile(fifo.toFile(), "rw");
    }

    @AfterEach
    void closePipe() throws IOException {
        pipe.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void shouldGiveAPlanAsSoonAsATtiAloneClosesIt(String lineEnd) throws IOException {
        pipe.writeBytes((HEADER + "10238\n").replace("\n", lineEnd));
        try (Schedule schedule = open(Schedule.DEFAULT_LATENESS)) {
            assertThat(schedule.firstTti()).hasValue(10_242);
            assertThat(schedule.plan(10_242)).isEqualTo(SubframePlan.empty(10_242));

            pipe.writeBytes("0,70,0,1,0\n0,,,,\n".replace("\n", lineEnd));

            assertThat(schedule.plan(10_243)).isEqualTo(SubframePlan.empty(10_243));
            assertThat(schedule.plan(10_244).assignments()).containsExactly(new Assignment(10_240, 70, 0, 1, 0));
        }
    }

    @Test
    void shouldWaitNoLongerThanTheLatenessAndRefuseALaterRow() throws IOException {
        pipe.writeBytes(HEADER + "102,70,0,1,0\n100,71,0,1,0\n103,70,0,1,0\n");
        try (Schedule schedule = open(2)) {
            assertThat(schedule.plan(104).assignments()).containsExactly(new Assignment(100, 71, 0, 1, 0));

            pipe.writeBytes("100,72,1,1,0\n");

            assertThatThrownBy(() -> schedule.plan(105))
                    .hasMessageContaining("line 5: tti 100 is 3 TTIs before an earlier row")
                    .hasMessageContaining("--schedule-lateness");
        }
    }

    @Test
    void shouldLookAheadInAnIdleCellNoFurtherThanAsked() throws IOException {
        pipe.writeBytes(HEADER + "100\n150\n");
        try (Schedule schedule = open(Schedule.DEFAULT_LATENESS)) {
            assertThat(schedule.firstPlans(50)).isEmpty();

            pipe.writeBytes("151,70,0,1,0\n151\n");

            assertThat(schedule.plan(155).assignments()).containsExactly(new Assignment(151, 70, 0, 1, 0));
        }
    }

    private Schedule open(int lateness) {
        return Schedule.open(fifo, CellTimeline.of(Fixtures.CELL), lateness, Warnings.IGNORE);
    }
}
