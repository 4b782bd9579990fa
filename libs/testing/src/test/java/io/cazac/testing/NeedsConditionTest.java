package io.cazac.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

class NeedsConditionTest {
    private Path data;
    private boolean requireTools;

    @BeforeEach
    void makeReferenceData(@TempDir Path folder) throws IOException {
        data = Files.createDirectory(folder.resolve("captures")).getParent();
    }

    @ParameterizedTest
    @ValueSource(classes = {Samples.OnAMethod.class, Samples.OnAMethodWithASource.class, Samples.OnAClass.class})
    void shouldRunADeclaredTestWithTheDataAndSkipItWithout(Class<?> sample) {
        assertPasses(run(sample));

        data = data.resolve("absent");
        assertSkipped(run(sample));
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                Samples.AfterADeclaredTest.class,
                Samples.WithAnotherNeed.class,
                Samples.InASource.class,
                Samples.InBeforeAll.class,
                Samples.InAField.class,
                Samples.InAStaticInitialiser.class,
                Samples.OnAnotherThread.class
            })
    void shouldFailAnUndeclaredUseThoughTheDataIsPresent(Class<?> sample) {
        assertFails(run(sample), "@NeedsReferenceData");
    }

    @Test
    void shouldGiveOnlyADeclaredProgram() {
        assertPasses(run(Samples.ProgramByItsSecondName.class));
        assertFails(run(Samples.UndeclaredProgram.class), "@NeedsProgram for ls");
    }

    @ParameterizedTest
    @ValueSource(classes = {Samples.AbsentProgram.class, Samples.AbsentInstallation.class})
    void shouldSkipWithoutAToolUnlessToolsAreRequired(Class<?> sample) {
        assertSkipped(run(sample));

        requireTools = true;
        assertFails(run(sample), "CAZAC_REQUIRE_TOOLS is set, and this test needs cazac-absent");
    }

    private TestExecutionSummary run(Class<?> sample) {
        var listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectClass(sample))
                                .configurationParameter(NeedsCondition.REFERENCE_DATA, data.toString())
                                .configurationParameter(NeedsCondition.REQUIRE_TOOLS, Boolean.toString(requireTools))
                                .build(),
                        listener);
        return listener.getSummary();
    }

    private static void assertPasses(TestExecutionSummary summary) {
        assertThat(summary.getFailures()).isEmpty();
        assertThat(summary.getTestsSucceededCount()).isOne();
    }

    private static void assertSkipped(TestExecutionSummary summary) {
        assertThat(summary.getFailures()).isEmpty();
        assertThat(summary.getTestsStartedCount()).isZero();
        assertThat(summary.getTestsSkippedCount() + summary.getContainersSkippedCount())
                .isPositive();
    }

    private static void assertFails(TestExecutionSummary summary, String message) {
        assertThat(summary.getFailures())
                .singleElement()
                .satisfies(failure -> assertThat(failure.getException()).hasStackTraceContaining(message));
    }
}
