package io.cazac.bench.kafka;

import io.cazac.services.common.Role;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** The CPU time of this process, by the part of a local deployment that has used it. */
final class ThreadTimes {
    private static final String BROKER = "broker";
    private static final String RESULTS = "reading results and writing files";
    private static final String REST = "ingest, garbage collector and JIT compiler";

    private ThreadTimes() {}

    /** Does some work on this thread, and returns each part's microseconds meanwhile. */
    static Map<String, Double> during(Runnable work) {
        Map<String, Double> before = soFarUs();
        work.run();
        Map<String, Double> spent = soFarUs();
        spent.replaceAll((part, us) -> us - before.getOrDefault(part, 0.0));
        return spent;
    }

    /** Between runs, ingest has no thread left, and so counts with the JVM's hidden ones. */
    private static Map<String, Double> soFarUs() {
        Map<String, Double> parts = new LinkedHashMap<>();
        Arrays.stream(Role.values()).forEach(role -> parts.put(role.toString(), 0.0));
        parts.put(BROKER, 0.0);
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            long nanos = ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId());
            parts.merge(partOf(thread), Math.max(0, nanos) / 1e3, Double::sum);
        }
        double allUs =
                ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos() / 1e3;
        parts.put(REST, allUs - parts.values().stream().mapToDouble(us -> us).sum());
        return parts;
    }

    private static String partOf(Thread thread) {
        if (thread.equals(Thread.currentThread())) {
            return RESULTS;
        }
        // The demodulator's is the only producer that Kafka Streams has not named.
        String name = thread.getName().replace("| producer-", Role.DEMODULATOR.toString());
        return Arrays.stream(Role.values())
                .map(Role::toString)
                .filter(name::contains)
                .findFirst()
                .orElse(BROKER);
    }
}
