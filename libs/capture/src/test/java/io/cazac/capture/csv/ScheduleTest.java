package io.cazac.capture.csv;

import static io.cazac.capture.Fixtures.CELL;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cazac.capture.BadInputException;
import io.cazac.capture.Fixtures;
import io.cazac.mac.occasion.Assignment;
import io.cazac.mac.occasion.PuschGrant;
import io.cazac.mac.occasion.SubframePlan;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleTest {
    private static final String HEADER = "tti,rnti,cce,codewords,harq_process\n";
    private static final String CLEAN = HEADER + "1096,70,3,1,0\n1097,33293,0,2,7\n";
    private static final List<Assignment> ROWS =
            List.of(new Assignment(1096, 70, 3, 1, 0), new Assignment(1097, 33_293, 0, 2, 7));

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void shouldReadEveryEncodingWithOrWithoutAMark(String encoding) {
        for (String mark : List.of("", "\uFEFF")) {
            assertThat(assignments(1100, (mark + "Zelle Süd\n" + CLEAN).getBytes(Charset.forName(encoding))))
                    .isEqualTo(ROWS);
            assertThat(assignments(1100, (mark + CLEAN).getBytes(Charset.forName(encoding))))
                    .isEqualTo(ROWS);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tti,rnti,cce,codewords,harq_process\r1096,70,3,1,0\r1097,33293,0,2,7",
                "sep=;\r\nTTI;RNTI;CCE;Codewords;HARQ process\r\n1096,0;70,0;3,0;1,0;0,0\r\n1.097;33.293;0;2;7\r\n;;;;\r\n",
                "Run 7, cell 238\n\nTTI (ms)\tRNTI\tcce\tcodewords\tharq-process\n1096\t0x46\t3\t1\t0\n1097\t0X820d\t0\t2\t7\n",
                "\"tti\",\"rnti\",\"cce\",\"codewords\",\"harq_process\"\n\"1,096\",=\"70\",3,1,0\n1097.0,3.3293E+04,0,2,'7\n",
                ",rnti,note,harq_process,codewords,cce,tti,\n0,70,\"a,\nb\",0,1,3,1096,\n1,33293,,7,2,0,1097,\n",
                "  tti   rnti  cce codewords harq_process\n 1096     70    3         1            0\n 1097 33293 0 2 7\n",
                "# tti, rnti, cce, codewords, harq_process\n# a, \"b\n1096, 70, 3, 1, 0\n#5,6,0,1,0\n####\n1097, 33\u00a0293, 0, 2, 7\n",
                "```csv\n" + HEADER + "ms,-,index,,\n1097,33293,0,2,7\n" + HEADER + "1096,70,3,1,0\n```\n\u001a"
            })
    void shouldReadATableHoweverItWasSaved(String text) {
        assertThat(assignments(1100, text.getBytes(UTF_8))).isEqualTo(ROWS);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "10238, 10234 10239 0 3, 10234 10239 10240 10243",
        "10238, 10234 10239 10240 10243, 10234 10239 10240 10243",
        "10238, 0 10239 3 10234, 10234 10239 10240 10243",
        "1, 10237 10239 0, -3 -1 0",
        "1, -3 -1 0, -3 -1 0",
        "20485, 1 2, 20481 20482",
        "5, 30721 30722, 1 2",
        "1004, 2000 1000 1500, 1000 1500 2000",
        "104, 100 5000 10000 4000, 100 5000 10000 14240"
    })
    void shouldPlaceRowsThatWrapCountOnOrAreOutOfOrder(long firstTti, String written, String expected) {
        String text = Arrays.stream(written.split(" "))
                .map(tti -> tti + ",70,0,1,0\n")
                .collect(Collectors.joining("", HEADER, ""));
        assertThat(assignments(firstTti, text.getBytes(UTF_8)))
                .map(row -> Long.toString(row.tti()))
                .containsExactly(expected.split(" "));
    }

    @Test
    void shouldTakeAnUplinkRowAsAGrant() {
        String text = HEADER.strip() + ",Direction\n96,70,,,,UL\n96,71,0,1,0,\n";
        assertThat(plans(100, text.getBytes(UTF_8)).get(0))
                .isEqualTo(new SubframePlan(100, List.of(new Assignment(96, 71, 0, 1, 0)), List.of(70)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '#N/A,70,0,1,0'     | tti is '#N/A'
            '####,70,0,1,0'     | tti is '####'
            '#REF!,#REF!,0,1,0' | tti is '#REF!'
            n/a,,,,             | tti is 'n/a'
            1098,820d,0,1,0     | with 0x before it if it is hexadecimal
            1098,0,0,1,0        | rnti is 0; allowed: 1 to
            1098,70,9999,1,0    | cce is 9999; allowed: 0 to
            1098,70,0,3,0       | codewords is 3; allowed: 1 to 2
            1098,70,0,1,8       | harq_process is 8; allowed: 0 to 7
            1098.5,70,0,1,0     | tti is '1098.5'
            1098,70,0,1         | harq_process is empty
            1,098,70,0,1,0      | the row has 6 cells
            1096,70,4,1,0       | rnti 70 has a second, different assignment
            96,70,0,1,0         | out of order by 1000 at most
            """)
    void shouldNameTheLineAndCauseOfABadRow(String row, String cause) {
        assertRefused(CLEAN + row + "\n", "schedule.csv, line 4: ", cause);
    }

    @Test
    void shouldReadAGrantsRbsAndPassOverOneThatIsWrong() {
        String text = HEADER.strip()
                + ",direction,first_rb,rbs,mcs,rv,new_data,dmrs_shift\n96,70,,,,ul,1,3,9,2,1,5\n96,71,,,,ul,,,,,,\n96,72,,,,ul,1,3,99,0,1,0\n";

        assertThat(plans(100, text.getBytes(UTF_8)).get(0))
                .isEqualTo(new SubframePlan(
                        100, List.of(), List.of(70, 71, 72), List.of(new PuschGrant(70, 1, 3, 9, 2, true, 5))));
        assertThat(warnings).singleElement().asString().contains("line 4: mcs is 99");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,7,9,0,1  | 0 | line 2:
            4,3,9,0,1  | 0 | line 2:
            0,3,30,0,1 | 0 | line 2: mcs is 30
            0,3,9,2,0  | 1 | first transmission is not in the capture
            """)
    void shouldNameAGrantThatCannotBeAndKeepTheOthers(String grant, int described, String warning) {
        String text = HEADER.strip() + ",direction,first_rb,rbs,mcs,rv,new_data\n96,70,,,,ul," + grant
                + "\n96,71,,,,ul,3,3,9,0,1\n104,71,,,,ul,3,3,9,2,0\n";

        SubframePlan plan = plans(100, text.getBytes(UTF_8)).get(0);

        assertThat(plan.puschRntis()).containsExactly(70, 71);
        assertThat(plan.grants()).hasSize(1 + described);
        assertThat(warnings).singleElement().asString().contains(warning, "rnti 70's grant in TTI 96");
    }

    @Test
    void shouldWarnOnceOfReportsThatAUeIsNotConfiguredFor() {
        String text =
                HEADER.strip() + ",direction,first_rb,rbs,mcs,cqi_request\n96,70,,,,ul,1,3,9,1\n97,70,,,,ul,1,3,9,1\n";

        plans(100, text.getBytes(UTF_8));

        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("rnti 70's grant in TTI 96", "cqi-ReportModeAperiodic");
    }

    @Test
    void shouldTakeATtiAsAloneBesideColumnsThatAreNotOurs() {
        String text = "line," + HEADER + "1,1096,70,3,1,0\n2,1096,,,,\n3,1097,33293,0,2,7\n";

        assertThat(assignments(1100, text.getBytes(UTF_8))).isEqualTo(ROWS);
    }

    @Test
    void shouldRefuseARowThatATtiAloneHasRuledOut() {
        assertRefused(CLEAN + "1098\n1098,70,0,1,0\n", "line 5: tti 1098 comes after a row with a tti alone");
    }

    @Test
    void shouldNameWhatIsWrongWithAFile() {
        assertRefused("", "is empty");
        assertRefused("96,70,0,1,0\n", "has no header");
        assertRefused("tti,rnti,cce\n", "lacks codewords, harq_process");
        assertRefused("PK\3\4", "is a spreadsheet");
        assertRefused(HEADER.replace(',', ';') + "1.000;70;0;1;0\n", "may mark decimals or thousands");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                        | has no rows
            9,70,0,1,0                | no row is answered inside the capture
            96,70,0,1,0 96,70,0,1,0   | repeats an earlier row
            96,70,0,1,0 96,71,0,1,0   | have the same cce
            """)
    void shouldWarnOfRowsThatAreUnlikelyToBeMeant(String rows, String warning) {
        plans(100, (HEADER + rows.replace(' ', '\n')).getBytes(UTF_8));
        assertThat(warnings).singleElement().asString().contains("schedule.csv", warning);
    }

    private void assertRefused(String text, String... words) {
        assertThatThrownBy(() -> plans(1100, text.getBytes(UTF_8)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(words);
    }

    private List<Assignment> assignments(long firstTti, byte[] file) {
        return plans(firstTti, file).stream()
                .flatMap(plan -> plan.assignments().stream())
                .toList();
    }

    private List<SubframePlan> plans(long firstTti, byte[] file) {
        try (Schedule schedule =
                Schedule.open(Fixtures.write(folder.resolve("schedule.csv"), file), CELL, warnings::add)) {
            List<SubframePlan> plans = LongStream.range(firstTti, firstTti + 15_000)
                    .mapToObj(schedule::plan)
                    .toList();
            schedule.finish();
            return plans;
        }
    }
}
