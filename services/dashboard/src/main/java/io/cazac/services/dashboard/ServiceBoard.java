package io.cazac.services.dashboard;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cazac.schemas.Topics;
import io.cazac.services.common.Cluster;
import io.cazac.services.common.Role;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Each service's state, as it shows from outside: its group's members and lag, and the age of its records when they get here.
 * Any thread may use an instance.
 */
final class ServiceBoard {
    private record Group(boolean running, long lagRecords) {}

    private final Map<String, Flow> flows = new ConcurrentHashMap<>();
    private volatile Map<Role, Group> groups = Map.of();

    /** Returns the flow of the service that writes a topic. */
    Flow flow(String topic) {
        return flows.computeIfAbsent(topic, name -> new Flow());
    }

    /** Asks the broker about every group. */
    void survey(Cluster cluster) {
        Map<Role, Group> found = new EnumMap<>(Role.class);
        for (Role role : Role.values()) {
            found.put(role, new Group(cluster.isRunning(role), cluster.lag(role)));
        }
        groups = found;
    }

    void write(ArrayNode services, long nowMs) {
        writeFlow(services.addObject().put("name", "ingest"), Topics.PLAN.name(), nowMs);
        groups.forEach((role, group) -> {
            ObjectNode service = services.addObject()
                    .put("name", role.toString())
                    .put("running", group.running())
                    .put("lagRecords", group.lagRecords());
            writeFlow(service, output(role), nowMs);
        });
    }

    private void writeFlow(ObjectNode service, String topic, long nowMs) {
        flow(topic).writeLatency(service, nowMs);
        // Grids are only sampled, so their count says nothing.
        if (!topic.equals(Topics.GRID.name())) {
            flow(topic).writeRate(service, nowMs);
        }
    }

    private static String output(Role role) {
        return switch (role) {
            case DEMODULATOR -> Topics.GRID.name();
            case DECODER -> Topics.UCI.name();
            case HARQ_ROUTER -> Topics.HARQ.name();
            case BLOCK_DECODER -> Topics.PUSCH.name();
            case ALLOCATOR -> Topics.DECISIONS.name();
        };
    }
}
