package io.cazac.services.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cazac.services.common.Role;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.apache.kafka.common.errors.TimeoutException;
import org.junit.jupiter.api.Test;

class WatchdogTest {
    private long seconds;

    @Test
    void shouldNameAMissingServiceWellBeforeTheTimeout() {
        assertThatThrownBy(() -> await(watch(role -> role != Role.DECODER), 100))
                .hasMessage("the deployment has no decoder; start it with cazac serve decoder");
        assertThat(seconds).isLessThan(25);
    }

    @Test
    void shouldBlameNobodyWhoComesBackInTime() {
        Watchdog watchdog = watch(role -> seconds > 15);

        await(watchdog, 80);
        assertThat(watchdog.isCalm()).isFalse();
        watchdog.progress();

        assertThat(watchdog.isCalm()).isTrue();
        await(watchdog, 80);
    }

    @Test
    void shouldGiveUpAtTheTimeoutWhenEveryServiceIsThere() {
        assertThatThrownBy(() -> await(watch(role -> true), 100))
                .hasMessage("TTI 7 has had no result for 90 s; see the logs of: decoder, harq-router");
        assertThat(seconds).isEqualTo(90);
    }

    @Test
    void shouldBlameTheBrokerWhenItDoesNotAnswer() {
        Watchdog watchdog = watch(role -> {
            throw new TimeoutException("timed out");
        });

        assertThatThrownBy(() -> await(watchdog, 100)).hasMessageContaining("90 s, and the broker does not answer");
    }

    private Watchdog watch(Predicate<Role> isRunning) {
        return new Watchdog(isRunning, Duration.ofSeconds(90), () -> TimeUnit.SECONDS.toNanos(seconds));
    }

    private void await(Watchdog watchdog, int duration) {
        for (int i = 0; i < duration; i++) {
            seconds++;
            watchdog.waiting(7, List.of(Role.DECODER, Role.HARQ_ROUTER));
        }
    }
}
