package io.cazac.services.dashboard;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpHandler;
import io.cazac.services.common.Cluster;
import io.cazac.services.common.KafkaSettings;
import io.cazac.services.common.PipelineException;
import io.cazac.services.common.Threads;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.LoggerFactory;

/** The dashboard of one cluster. It outlasts any trouble with Kafka, and says so on its page. */
public final class Dashboard implements AutoCloseable {
    private static final Duration ROUND = Duration.ofSeconds(1);

    private final KafkaSettings kafka;
    private final String runPrefix;
    private final Runs runs = new Runs();
    private final ServiceBoard board = new ServiceBoard();
    private final Map<String, String> troubles = new ConcurrentHashMap<>();
    private final List<Thread> threads = new CopyOnWriteArrayList<>();
    private volatile boolean reading;
    private volatile boolean closed;

    /** Makes a dashboard of the runs whose names begin with {@code runPrefix}. */
    public Dashboard(KafkaSettings kafka, String runPrefix) {
        this.kafka = kafka;
        this.runPrefix = runPrefix;
    }

    /** Starts to read. The topics must exist. */
    public void start() {
        threads.add(keepUp("dashboard-feed", this::read));
        threads.add(keepUp("dashboard-survey", this::survey));
    }

    /** Returns what answers {@code /} and {@code /state}. */
    public HttpHandler site() {
        return new Site(this::state);
    }

    public boolean isLive() {
        return threads.stream().allMatch(Thread::isAlive);
    }

    public boolean isReady() {
        return reading && troubles.isEmpty();
    }

    @Override
    public void close() {
        closed = true;
        threads.forEach(Thread::interrupt);
        threads.forEach(thread -> Threads.join(thread, ROUND));
    }

    /** Returns all that the page shows: the run of this key, or else the newest, with one UE's timeline. */
    private ObjectNode state(String key, int rnti) {
        long nowMs = System.currentTimeMillis();
        ObjectNode state = JsonNodeFactory.instance.objectNode();
        List<LiveRun> all = runs.newestFirst();
        ArrayNode list = state.putArray("runs");
        all.forEach(run -> list.addObject()
                .put("key", run.key().toString())
                .put("status", run.status(nowMs).toString()));
        board.write(state.putArray("services"), nowMs);
        troubles.values().stream().findAny().ifPresent(trouble -> state.put("trouble", trouble));
        all.stream()
                .filter(run -> run.key().toString().equals(key))
                .findAny()
                .or(() -> all.stream().findFirst())
                .ifPresent(run -> state.set("run", run.json(rnti, nowMs)));
        return state;
    }

    private void read() {
        Consumer<byte[], byte[]> consumer = kafka.reader();
        try {
            Feed feed = new Feed(consumer, runPrefix, runs, board);
            reading = true;
            while (!closed) {
                feed.poll();
                troubles.remove(Thread.currentThread().getName());
            }
        } finally {
            reading = false;
            Thread.interrupted(); // Closing refuses to run on an interrupted thread.
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void survey() {
        try (Cluster cluster = new Cluster(kafka)) {
            while (!closed) {
                board.survey(cluster);
                troubles.remove(Thread.currentThread().getName());
                Threads.sleep(ROUND);
            }
        }
    }

    /** Starts a thread that begins its work anew after each failure of Kafka. */
    private Thread keepUp(String name, Runnable work) {
        return Threads.start(name, () -> {
            try {
                while (!closed) {
                    attempt(name, work);
                }
            } catch (InterruptException stopped) {
                // Only closing interrupts.
            }
        });
    }

    private void attempt(String name, Runnable work) {
        try {
            work.run();
        } catch (KafkaException failure) {
            if (!closed) {
                String cause = kafka.overrides().mask(PipelineException.innermost(failure));
                if (troubles.put(name, cause) == null) {
                    LoggerFactory.getLogger(Dashboard.class)
                            .atWarn()
                            .addKeyValue("cause", cause)
                            .log("cannot read from Kafka");
                }
                Threads.sleep(ROUND);
            }
        }
    }
}
