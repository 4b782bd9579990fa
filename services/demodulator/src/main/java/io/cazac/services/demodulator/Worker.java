package io.cazac.services.demodulator;

import io.cazac.services.common.FailurePolicy;
import io.cazac.services.common.KafkaSettings;
import io.cazac.services.common.Role;
import io.cazac.services.common.ServiceMeters;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.jspecify.annotations.Nullable;

/** One of the demodulator's threads. After a failure it starts a new relay, with new clients, from the last commit. */
final class Worker implements Runnable {
    private final KafkaSettings kafka;
    private final ServiceMeters meters;
    private final FailurePolicy failures;
    private volatile @Nullable Relay relay;
    private volatile boolean stopped;

    Worker(KafkaSettings kafka, ServiceMeters meters, FailurePolicy failures) {
        this.kafka = kafka;
        this.meters = meters;
        this.failures = failures;
    }

    @Override
    public void run() {
        while (!stopped) {
            try (Producer<byte[], byte[]> producer = kafka.frameProducer();
                    Consumer<byte[], byte[]> consumer = kafka.consumer(Role.DEMODULATOR)) {
                Relay current = new Relay(consumer, producer, meters);
                relay = current;
                while (!stopped) {
                    current.poll();
                }
            } catch (RuntimeException | Error failure) {
                stopped = stopped || !failures.survives(failure);
            } finally {
                relay = null;
            }
        }
    }

    boolean hasJoined() {
        Relay current = relay;
        return current != null && current.hasJoined();
    }

    void stop() {
        stopped = true;
    }
}
