package io.cazac.services.ingest;

import io.cazac.capture.AntennaFrame;
import io.cazac.mac.diagnostic.Sampler;
import io.cazac.phy.GridRegion;
import io.cazac.receiver.internal.FrameDemodulator;
import io.cazac.schemas.GridFrame;
import io.cazac.schemas.IqFrame;
import io.cazac.schemas.PlanEvent;
import io.cazac.schemas.RunKey;
import io.cazac.schemas.Topic;
import io.cazac.schemas.Topics;
import io.cazac.services.common.KafkaSettings;
import io.cazac.services.common.PipelineException;
import io.cazac.services.common.Threads;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Writes one run's records. One thread sends frames; any may send events, or close it. */
public final class RunWriter implements AutoCloseable {
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(2);

    private final RunKey run;
    private final Fronthaul fronthaul;
    private final Producer<byte[], byte[]> producer;
    private final FrameDemodulator demodulator = new FrameDemodulator();
    private final Sampler sampler = Sampler.fromStart();
    private volatile boolean usesDemodulators;
    private volatile @Nullable Exception failure;

    public RunWriter(KafkaSettings kafka, RunKey run, Fronthaul fronthaul) {
        this.run = run;
        this.fronthaul = fronthaul;
        this.producer = kafka.frameProducer();
    }

    /** Sends a frame for each antenna, and returns their size in bytes. Their memory may be reused at once. */
    public long sendFrames(long tti, GridRegion region, List<AntennaFrame> antennas) {
        long bytes = 0;
        for (int antenna = 0; antenna < antennas.size(); antenna++) {
            AntennaFrame frame = antennas.get(antenna);
            if (fronthaul.split() == Split.SAMPLES && frame instanceof AntennaFrame.Samples samples) {
                IqFrame iq = new IqFrame(tti, antenna, region, samples, fronthaul.mantissaBits());
                bytes += send(Topics.IQ, partitionOf(antenna), run.bytes(antenna), iq);
                usesDemodulators = true;
            } else {
                GridFrame grid = new GridFrame(tti, antenna, region, demodulator.demodulate(frame, region));
                bytes += send(Topics.GRID, null, run.bytes(), grid);
            }
        }
        // The spectrum is taken here because only ingest has the whole band under both splits.
        if (sampler.takes(tti)) {
            demodulator.spectra(tti, region, antennas).forEach(spectrum -> send(Topics.DIAGNOSTICS, spectrum));
        }
        return bytes;
    }

    /** Returns whether any samples have been sent. Under split 7.2, and from O-RAN packets, none are. */
    public boolean usesDemodulators() {
        return usesDemodulators;
    }

    /** Sends an event, such as a plan. */
    public <T> void send(Topic<T> topic, T event) {
        send(topic, null, run.bytes(), event);
    }

    /** Gives the run up, so that the services free its state at once. Failing that, they free it when it has been silent. */
    public void abort(long tti) {
        // With the broker gone and the buffer full, a send waits until the producer is closed.
        FutureTask<Void> marker = new FutureTask<>(() -> send(Topics.PLAN, new PlanEvent.End(tti, true)), null);
        Threads.join(Threads.start("abort", marker), CLOSE_TIMEOUT);
    }

    /** Throws {@link PipelineException} if the broker has refused a record. */
    public void checkSent() {
        Exception refusal = failure;
        if (refusal != null) {
            throw new PipelineException("cannot write to Kafka", refusal);
        }
    }

    /** Sends what is still buffered, if the broker takes it within a moment. */
    @Override
    public void close() {
        producer.close(CLOSE_TIMEOUT);
    }

    /** Hashing each antenna's key would often give two of them to one demodulator, and leave another idle. */
    private int partitionOf(int antenna) {
        int count = producer.partitionsFor(Topics.IQ.name()).size();
        return (RunReader.partitionOf(run, count) + antenna) % count;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
    private <T> int send(Topic<T> topic, @Nullable Integer partition, byte[] key, T value) {
        byte[] bytes = topic.codec().encode(value);
        producer.send(new ProducerRecord<>(topic.name(), partition, key, bytes), (metadata, refusal) -> {
            if (refusal != null) {
                failure = refusal;
            }
        });
        return bytes.length;
    }
}
