package io.cazac.services.common;

import io.micrometer.core.instrument.Gauge;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs services in this process, and once a second trims the frames that they have committed and measures their lag. */
public final class ServiceHost implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ServiceHost.class);
    private static final Duration ROUND = Duration.ofSeconds(1);
    private static final Duration CONTACT_LOST_AFTER = Duration.ofSeconds(5);

    private final ServiceContext context;
    private final Cluster cluster;
    private final List<Service> services = new CopyOnWriteArrayList<>();
    private final AtomicLong lag = new AtomicLong();
    private final Thread housekeeper;
    private volatile long lastContactNanos = System.nanoTime();
    private volatile boolean closed;

    /** Makes a host with no service yet. The topics must exist before one is started. */
    public ServiceHost(ServiceContext context) {
        this.context = context;
        this.cluster = new Cluster(context.kafka());
        Gauge.builder("cazac.lag.records", lag::get)
                .description("Records that the service's group has yet to commit")
                .register(context.meters());
        this.housekeeper = Threads.start("housekeeper", this::keepHouse);
    }

    public void start(Function<ServiceContext, Service> service) {
        services.add(service.apply(context));
    }

    /** Returns whether every service is at work, and the broker has answered lately. */
    public boolean isReady() {
        return !services.isEmpty()
                && services.stream().allMatch(Service::isReady)
                && System.nanoTime() - lastContactNanos < CONTACT_LOST_AFTER.toNanos();
    }

    /** Waits for {@link #isReady}, and throws {@link PipelineException} if a service stops for good first. */
    public void awaitReady() {
        while (!isReady()) {
            checkLive();
            Threads.sleep(Duration.ofMillis(20));
        }
    }

    public boolean isLive() {
        return services.stream().allMatch(service -> service.failure() == null);
    }

    /** Throws {@link PipelineException} if a service has stopped for good. */
    public void checkLive() {
        for (Service service : services) {
            Throwable failure = service.failure();
            if (failure != null) {
                throw new PipelineException("the " + service.role() + " failed", failure);
            }
        }
    }

    /** Stops the services, all at once because each waits for the broker. */
    @Override
    public void close() {
        closed = true;
        housekeeper.interrupt();
        services.stream()
                .map(service -> Threads.start("stop-" + service.role(), service::close))
                .toList()
                .forEach(stopper -> Threads.join(stopper, Service.STOP_TIMEOUT));
        cluster.close();
    }

    private void keepHouse() {
        boolean troubled = false;
        while (!closed) {
            try {
                Threads.sleep(ROUND);
                long records = 0;
                for (Service service : services) {
                    records += cluster.lag(service.role());
                    lastContactNanos = System.nanoTime();
                    cluster.trim(service.role());
                }
                lag.set(records);
                troubled = false;
            } catch (KafkaException | IllegalStateException failure) {
                if (!troubled && !closed) {
                    LOG.atWarn().addKeyValue("cause", failure.toString()).log("cannot measure lag or trim frames");
                }
                troubled = true;
            }
        }
    }
}
