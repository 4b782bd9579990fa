package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.cli.embedded.LocalDeployment;
import io.cazac.mac.allocate.Decisions;
import io.cazac.schemas.Topic;
import io.cazac.schemas.Topics;
import io.cazac.services.common.Role;
import io.cazac.services.common.ServiceContext;
import io.cazac.services.common.ServiceHost;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each service takes over the changelog that a release left in mid-run, and gives what that release gave. */
class StoredStateIT {
    /** Each is a run of its own, which only one service has the state of. */
    private static final List<TakeOver<?>> CASES = List.of(
            new TakeOver<>(
                    "replay", Role.DECODER, List.of("plan", "grid"), Topics.UCI, uci -> Fixtures.rows(List.of(uci))),
            new TakeOver<>("replay", Role.HARQ_ROUTER, List.of("plan", "uci"), Topics.HARQ, harq -> harq),
            new TakeOver<>(
                    "replay", Role.ALLOCATOR, List.of("plan", "uci", "harq"), Topics.DECISIONS, StoredStateIT::served),
            new TakeOver<>(
                    "loop",
                    Role.ALLOCATOR,
                    List.of("plan", "uci", "harq", "ue-events"),
                    Topics.DECISIONS,
                    StoredStateIT::served));

    @ParameterizedTest
    @MethodSource("io.cazac.cli.Fixtures#all")
    void shouldGoOnFromEveryServicesStore(Fixtures stored, @TempDir Path folder) throws Exception {
        try (TestBroker broker = new TestBroker(folder)) {
            for (TakeOver<?> takeOver : CASES) {
                broker.send(takeOver.stateAndInputs(stored));
            }
            try (ServiceHost host = new ServiceHost(new ServiceContext(
                    broker.kafka(), new SimpleMeterRegistry(), folder.resolve("state"), 1, Duration.ofHours(1)))) {
                LocalDeployment.SERVICES.forEach(host::start);
                host.awaitReady();

                CASES.forEach(takeOver -> takeOver.check(stored, broker));
            }
        }
    }

    /** Leaves out RBs and the MCS, which a later allocator may choose otherwise. */
    private static Object served(Decisions decisions) {
        return List.of(
                decisions.heardTti(),
                decisions.assignments().stream()
                        .map(sent -> List.of(
                                sent.assignment().rnti(), sent.assignment().harqProcess()))
                        .toList(),
                decisions.cell() == null ? 0 : decisions.cell().ues().size());
    }

    private record TakeOver<T>(
            String run, Role role, List<String> inputs, Topic<T> output, Function<T, Object> compared) {
        /** The records that wait in the store are not sent again, so the run goes on only if they are restored. */
        List<StoredRecord> stateAndInputs(Fixtures stored) {
            List<StoredRecord> state = stored.records(run, Fixtures.changelog(role));
            assertThat(state).hasSizeGreaterThan(1);
            List<StoredRecord> records = new ArrayList<>(state);
            inputs.stream()
                    .flatMap(topic -> stored.records(run, topic).stream())
                    .filter(input -> input.tti() >= Fixtures.SAVED_AT_TTI)
                    .filter(input -> state.stream().noneMatch(entry -> Arrays.equals(entry.value(), input.value())))
                    .forEach(records::add);
            return records.stream().map(record -> record.inRun(name())).toList();
        }

        void check(Fixtures stored, TestBroker broker) {
            broker.readUntil(
                    name(),
                    () -> broker.seen(name(), output.name()).stream()
                                    .anyMatch(record -> record.tti() == Fixtures.SUBFRAMES - 1)
                            || !broker.seen("", Topics.DEAD_LETTERS).isEmpty());
            assertThat(broker.seen("", Topics.DEAD_LETTERS))
                    .map(StoredRecord::headers)
                    .isEmpty();
            List<T> given = broker.seen(name(), output.name()).stream()
                    .map(record -> output.codec().decode(record.value()))
                    .toList();
            List<T> released = stored.values(run, output);

            assertThat(given)
                    .as(name())
                    .hasSizeBetween(Fixtures.SUBFRAMES - Fixtures.SAVED_AT_TTI, Fixtures.SUBFRAMES - 1);
            assertThat(given.stream().map(compared))
                    .as(name())
                    .isEqualTo(released.stream()
                            .skip(released.size() - given.size())
                            .map(compared)
                            .toList());
        }

        private String name() {
            return run + "-" + role;
        }
    }
}
