package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.capture.BadInputException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class MainTest {
    static Set<String> commands() {
        return new CommandLine(new CazacCommand()).getSubcommands().keySet();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void shouldShowExamplesInEveryHelpAndCompleteEveryCommand(String command) {
        Invocation help = Invocation.of("help", command);

        assertThat(help.status()).isZero();
        assertThat(help.out()).containsPattern("(?s)Examples:.*cazac " + command);
        assertThat(Invocation.of("completion").out()).contains("_picocli_cazac_" + command.replace("-", ""));
    }

    @Test
    void shouldPrintTheVersion() {
        assertThat(Invocation.of("--version").out()).startsWith("cazac ").contains("Java ");
    }

    @Test
    void shouldSuggestACommandForAMisspeltOne() {
        Invocation run = Invocation.of("completoin");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("Did you mean", "completion");
    }

    @Test
    void shouldReportAFailureOnOneLineWithItsStatus() {
        assertThat(report(new BadInputException("cell.yaml", 3, "no such key")))
                .isEqualTo("2 cazac: cell.yaml, line 3: no such key");
        assertThat(report(new UncheckedIOException(new AccessDeniedException("out"))))
                .isEqualTo("1 cazac: out: permission denied");
        assertThat(report(new IllegalStateException("slip")))
                .startsWith("1 cazac: internal error")
                .hasLineCount(1);
    }

    private static String report(Throwable failure) {
        StringWriter err = new StringWriter();
        return Errors.report(failure, new PrintWriter(err)) + " "
                + err.toString().strip();
    }
}
