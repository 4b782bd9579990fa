package io.cazac.capture.io;

import static io.cazac.capture.Fixtures.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cazac.capture.BadInputException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
    @TempDir
    private Path folder;

    @Test
    void shouldReplaceEarlierResultsOnlyOnCommit() {
        Path result = write(folder.resolve("uci.csv"), "earlier");
        try (OutputFolder output = OutputFolder.open(folder)) {
            output.write("uci.csv", "later");
            assertThat(result).hasContent("earlier");
            output.commit();
        }
        assertThat(result).hasContent("later");
        assertThat(folder.toFile().list()).containsExactly("uci.csv");
    }

    @Test
    void shouldLeaveNoTraceOfAFailedRun() {
        try (OutputFolder output = OutputFolder.open(folder.resolve("new/results"))) {
            output.write("uci.csv", "half");
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void shouldDeleteWhatAKilledRunLeftButNotWhatALiveOneIsWriting() {
        Path abandoned = write(folder.resolve(".uci.csv.cazac-999999999-1.part"), "half");
        try (OutputFolder live = OutputFolder.open(folder)) {
            live.write("uci.csv", "whole");
            OutputFolder.open(folder).close();
            live.commit();
        }
        assertThat(abandoned).doesNotExist();
        assertThat(folder.resolve("uci.csv")).hasContent("whole");
    }

    @Test
    void shouldRefuseAFileAsTheFolder() {
        Path file = write(folder.resolve("results"), "mine");
        assertThatThrownBy(() -> OutputFolder.open(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("needs a folder");
        assertThat(file).hasContent("mine");
    }
}
