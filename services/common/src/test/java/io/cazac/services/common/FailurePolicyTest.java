package io.cazac.services.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.junit.jupiter.api.Test;

class FailurePolicyTest {
    private final FailurePolicy policy = new FailurePolicy();

    @Test
    void shouldStartAgainUntilFailuresComeTooOften() {
        assertThat(Stream.generate(TimeoutException::new).limit(99).takeWhile(policy::survives))
                .hasSize(10);
        assertThat(policy.fatal()).isInstanceOf(TimeoutException.class);
    }

    @Test
    void shouldStopAtOnceForWhatNoRestartMends() {
        assertThat(policy.survives(new KafkaException(new SaslAuthenticationException("no"))))
                .isFalse();
        assertThat(policy.survives(new OutOfMemoryError())).isFalse();
    }
}
