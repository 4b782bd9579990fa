package io.cazac.phy.srs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.cazac.testing.NeedsReferenceData;
import io.cazac.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SrsCellConfigTest {
    @Test
    @NeedsReferenceData
    void theTreesAreThoseOfTheStandard() throws IOException {
        List<String> lines = Files.readAllLines(Shared.path("spec/tables/srs-bandwidth.csv"));
        assertThat(lines).hasSize(33);
        for (String line : lines.subList(1, lines.size())) {
            int[] row =
                    Arrays.stream(line.split(",")).mapToInt(Integer::parseInt).toArray();
            SrsTree tree = new SrsCellConfig(row[2], 0, true).tree(row[1]);
            for (int level = 0; level < SrsTree.LEVELS; level++) {
                assertThat(tree.rbCount(level)).as(line).isEqualTo(row[3 + 2 * level]);
                assertThat(tree.branches(level)).as(line).isEqualTo(row[4 + 2 * level]);
            }
        }
    }

    @Test
    void refusesATreeThatIsWiderThanTheCarrier() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new SrsCellConfig(1, 0, true).tree(25))
                .withMessageContainingAll("srs-BandwidthConfig", "2 to 7");
    }

    @ParameterizedTest
    @CsvSource({"0, 3, 0", "1, 2, 0", "2, 3, 1", "5, 3, 0"})
    void hoppingVisitsEachBandOfItsRangeOnce(int bandwidthConfig, int level, int hoppingLevel) {
        SrsCellConfig cell = new SrsCellConfig(bandwidthConfig, 0, true);
        SrsUeConfig ue = new SrsUeConfig(level, hoppingLevel, 0, SrsUeConfig.configIndex(5, 0), 0, 0, true);
        SrsTree tree = cell.tree(100);
        int bands = tree.rbCount(hoppingLevel) / tree.rbCount(level);
        assertThat(IntStream.range(0, bands)
                        .map(n -> cell.resource(ue, 100, 5L * n).firstRb()))
                .containsExactlyInAnyOrderElementsOf(IntStream.range(0, bands)
                        .mapToObj(n -> tree.firstRb() + n * tree.rbCount(level))
                        .toList());
    }

    @Test
    void findsTheNextOccasionOrNone() {
        SrsCellConfig cell = new SrsCellConfig(7, 3, true);
        assertThat(cell.nextOccasion(every(2, 1), 6)).hasValue(15);
        assertThat(cell.nextOccasion(every(10, 1), 0)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"2, 48, 2, 2, 48", "2, 48, 6, 10, 40", "50, 48, 6, 50, 40", "2, 96, 6, 10, 80", "2, 24, 3, 6, 20"})
    void truncationKeepsTheInnerEndOfABand(int firstRb, int rbCount, int reserved, int cutFirstRb, int cutRbCount) {
        assertThat(new SrsTruncation(reserved).cut(new SrsResource(firstRb, rbCount, 1, 3), 100))
                .isEqualTo(new SrsResource(cutFirstRb, cutRbCount, 1, 3));
    }

    @Test
    void truncationDropsABandWithLessThanFourRbsLeft() {
        assertThat(new SrsTruncation(3).cut(new SrsResource(2, 4, 0, 0), 100)).isNull();
    }

    private static SrsUeConfig every(int period, int offset) {
        return new SrsUeConfig(0, 0, 0, SrsUeConfig.configIndex(period, offset), 0, 0, true);
    }
}
