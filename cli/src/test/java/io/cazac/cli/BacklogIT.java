package io.cazac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.capture.CellFile;
import io.cazac.cli.embedded.EmbeddedBroker;
import io.cazac.mac.harq.SubframeHarq;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.schemas.PlanEvent;
import io.cazac.schemas.RunKey;
import io.cazac.schemas.RunSetup;
import io.cazac.schemas.Topic;
import io.cazac.schemas.Topics;
import io.cazac.services.allocator.AllocatorService;
import io.cazac.services.common.ClientProperties;
import io.cazac.services.common.Cluster;
import io.cazac.services.common.Delivery;
import io.cazac.services.common.KafkaSettings;
import io.cazac.services.common.ServiceContext;
import io.cazac.services.common.ServiceHost;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A live ingest does not wait for the allocator, whose backlog therefore has no bound. */
class BacklogIT {
    private static final int SUBFRAMES = 30_000;
    private static final byte[] KEY = new RunKey("live", 1).bytes();
    private static final String CELL =
            "cell: {physCellId: 1, ul-Bandwidth: 6, pucch: {deltaPUCCH-Shift: 2, nRB-CQI: 1, nCS-AN: 0, n1PUCCH-AN: 1}}";

    @Test
    void shouldCatchUpWithMoreSubframesThanMayWaitInAStore(@TempDir Path folder) {
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("broker"), Map.of())) {
            KafkaSettings kafka =
                    new KafkaSettings(broker.address(), ClientProperties.NONE, Delivery.EXACTLY_ONCE, false);
            Cluster.awaitTopics(kafka, 1);
            writeBacklog(kafka);
            MeterRegistry meters = new SimpleMeterRegistry();
            ServiceContext context = new ServiceContext(kafka, meters, folder.resolve("state"), 1, Duration.ofDays(1));

            try (ServiceHost host = new ServiceHost(context)) {
                host.start(AllocatorService::launch);
                Child.waitUntil("the end", () -> count(meters, "subframes") >= SUBFRAMES || hasGivenUp(meters));
            }

            assertThat(hasGivenUp(meters)).isFalse();
        }
    }

    private static void writeBacklog(KafkaSettings kafka) {
        RunSetup setup = RunSetup.openLoop(CellFile.parse(CELL, "cell.yaml"), 1);
        try (Producer<byte[], byte[]> producer = kafka.frameProducer()) {
            for (int tti = 0; tti < SUBFRAMES; tti++) {
                send(producer, Topics.PLAN, new PlanEvent.Subframe(SubframePlan.empty(tti), tti == 0 ? setup : null));
                send(producer, Topics.UCI, new SubframeUci(tti, List.of()));
                send(producer, Topics.HARQ, new SubframeHarq(tti, List.of()));
            }
        }
    }

    private static <T> void send(Producer<byte[], byte[]> producer, Topic<T> topic, T value) {
        byte[] bytes = topic.codec().encode(value);
        producer.send(new ProducerRecord<>(topic.name(), KEY, bytes));
    }

    private static boolean hasGivenUp(MeterRegistry meters) {
        return count(meters, "dead.letters") > 0;
    }

    private static double count(MeterRegistry meters, String name) {
        return meters.get("cazac." + name).counter().count();
    }
}
