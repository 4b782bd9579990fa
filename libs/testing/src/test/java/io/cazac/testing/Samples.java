package io.cazac.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests, many of them wrong on purpose, that only {@link NeedsConditionTest} runs. */
final class Samples {
    private Samples() {}

    static Stream<Path> captures() {
        return Stream.of(Shared.path("captures"));
    }

    static void useTheData() {
        assertThat(Shared.path("captures")).isDirectory();
    }

    static class OnAMethod {
        @Test
        @NeedsReferenceData
        void insideAnAssertion() {
            assertThatThrownBy(() -> Shared.capture("none").toRealPath()).hasMessageContaining("none");
        }
    }

    static class OnAMethodWithASource {
        @ParameterizedTest
        @NeedsReferenceData
        @MethodSource("io.cazac.testing.Samples#captures")
        void test(Path folder) {
            assertThat(folder).isEqualTo(Shared.path("captures"));
        }
    }

    @NeedsReferenceData
    static class OnAClass {
        private final Path field = Shared.path("captures");

        @BeforeAll
        static void prepare() {
            useTheData();
        }

        @Nested
        class Inner {
            @Test
            void test() {
                assertThat(field).isEqualTo(Shared.path("captures"));
            }
        }
    }

    @TestMethodOrder(MethodOrderer.OrderAnnotation.class)
    static class AfterADeclaredTest {
        @Test
        @Order(1)
        @NeedsReferenceData
        void declared() {
            useTheData();
        }

        @Test
        @Order(2)
        void undeclared() {
            useTheData();
        }
    }

    @NeedsProgram("sh")
    static class WithAnotherNeed {
        @Test
        void test() {
            useTheData();
        }
    }

    static class InASource {
        @ParameterizedTest
        @MethodSource("io.cazac.testing.Samples#captures")
        void test(Path folder) {
            assertThat(folder).isDirectory();
        }
    }

    static class InBeforeAll {
        @BeforeAll
        static void prepare() {
            useTheData();
        }

        @Test
        @NeedsReferenceData
        void test() {
            useTheData();
        }
    }

    static class InAField {
        private final Path field = Shared.path("captures");

        @Test
        @NeedsReferenceData
        void test() {
            assertThat(field).isDirectory();
        }
    }

    @NeedsReferenceData
    static class InAStaticInitialiser {
        private static final Path FIELD = Shared.path("captures");

        @Test
        void test() {
            assertThat(FIELD).isDirectory();
        }
    }

    @NeedsReferenceData
    static class OnAnotherThread {
        @Test
        void test() {
            CompletableFuture.runAsync(Samples::useTheData, work -> new Thread(work).start())
                    .join();
        }
    }

    static class ProgramByItsSecondName {
        @Test
        @NeedsProgram({"cazac-absent", "sh"})
        void test() {
            assertThat(Tools.require("cazac-absent", "sh")).isExecutable();
        }
    }

    static class UndeclaredProgram {
        @Test
        @NeedsProgram("sh")
        void test() {
            assertThat(Tools.require("ls")).isExecutable();
        }
    }

    static class AbsentProgram {
        @Test
        @NeedsProgram("sh")
        @NeedsProgram("cazac-absent")
        void test() {
            assertThat(Tools.require("cazac-absent")).isExecutable();
        }
    }

    static class AbsentInstallation {
        @Test
        @NeedsInstalled({Present.class, Absent.class})
        void test() {
            throw new AssertionError("the body ran");
        }
    }

    record Present() implements NeedsInstalled.Probe {
        @Override
        public Optional<String> missing() {
            return Optional.empty();
        }
    }

    record Absent() implements NeedsInstalled.Probe {
        @Override
        public Optional<String> missing() {
            return Optional.of("cazac-absent");
        }
    }
}
