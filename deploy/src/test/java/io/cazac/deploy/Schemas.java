package io.cazac.deploy;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.type.LogicalType;
import io.cazac.testing.Checkout;
import io.cazac.testing.NeedsInstalled;
import io.cazac.testing.Tools;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Namespace;
import io.fabric8.kubernetes.api.model.PersistentVolumeClaim;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.batch.v1.Job;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.fabric8.openshift.api.model.monitoring.v1.PodMonitor;
import io.strimzi.api.kafka.model.kafka.Kafka;
import io.strimzi.api.kafka.model.nodepool.KafkaNodePool;
import io.strimzi.api.kafka.model.topic.KafkaTopic;
import io.strimzi.api.kafka.model.user.KafkaUser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Checks a resource against its API's published model, since there is no API server to ask. */
final class Schemas {
    private static final Map<String, Class<?>> MODELS = Map.ofEntries(
            Map.entry("v1 ConfigMap", ConfigMap.class),
            Map.entry("v1 Namespace", Namespace.class),
            Map.entry("v1 PersistentVolumeClaim", PersistentVolumeClaim.class),
            Map.entry("v1 Service", Service.class),
            Map.entry("apps/v1 Deployment", Deployment.class),
            Map.entry("batch/v1 Job", Job.class),
            Map.entry("networking.k8s.io/v1 NetworkPolicy", NetworkPolicy.class),
            Map.entry("policy/v1 PodDisruptionBudget", PodDisruptionBudget.class),
            Map.entry("monitoring.coreos.com/v1 PodMonitor", PodMonitor.class),
            Map.entry("kafka.strimzi.io/v1 Kafka", Kafka.class),
            Map.entry("kafka.strimzi.io/v1 KafkaNodePool", KafkaNodePool.class),
            Map.entry("kafka.strimzi.io/v1 KafkaTopic", KafkaTopic.class),
            Map.entry("kafka.strimzi.io/v1 KafkaUser", KafkaUser.class));

    /** Like an API server, it takes no text for a number or a truth value, nor the reverse. */
    private static final ObjectMapper STRICT = JsonMapper.builder()
            .withCoercionConfigDefaults(config -> config.setCoercion(CoercionInputShape.String, CoercionAction.Fail))
            .withCoercionConfig(
                    LogicalType.Textual,
                    config -> config.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                            .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
                            .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
            .build();

    private static Command kedaCheck;

    private Schemas() {}

    /** Returns what is wrong with a resource: fields that are unknown, missing or of the wrong type. */
    static List<String> faults(JsonNode resource) {
        String type = resource.path("apiVersion").asText() + " "
                + resource.path("kind").asText();
        if (type.startsWith("keda.sh/v1alpha1 ")) {
            return kedaCheck()
                    .orElseThrow()
                    .run(Scratch.file(resource.toString()))
                    .lines()
                    .toList();
        }
        if (!MODELS.containsKey(type)) {
            return List.of(type + " is unknown");
        }
        try {
            List<String> faults = new ArrayList<>();
            compare(resource, STRICT.treeToValue(resource, MODELS.get(type)), "", faults);
            return faults;
        } catch (JsonProcessingException | IllegalArgumentException wrongType) {
            return List.of(wrongType.getMessage());
        }
    }

    /** The models keep unknown fields without complaint, so each is looked for beside the value that was read. */
    private static void compare(JsonNode written, Object read, String path, List<String> faults) {
        if (read instanceof List<?> items) {
            for (int i = 0; i < items.size(); i++) {
                compare(written.get(i), items.get(i), path + "/" + i, faults);
            }
        } else if (read instanceof Map<?, ?> entries) {
            entries.forEach((key, value) -> compare(written.path(key.toString()), value, path + "/" + key, faults));
        } else if (read instanceof Quantity quantity) {
            Quantity.getAmountInBytes(quantity); // Throws for a unit that Kubernetes lacks
        } else if (written.isObject()) {
            compareFields(written, read, path, faults);
        }
    }

    private static void compareFields(JsonNode written, Object read, String path, List<String> faults) {
        Set<String> unknown = new TreeSet<>();
        written.fieldNames().forEachRemaining(unknown::add);
        for (BeanPropertyDefinition field : STRICT.getSerializationConfig()
                .introspect(STRICT.constructType(read.getClass()))
                .findProperties()) {
            AnnotatedMember getter = field.getGetter();
            // Strimzi's v1 has dropped the fields that its model deprecates.
            if (getter == null || getter.hasAnnotation(Deprecated.class)) {
                continue;
            }
            String place = path + "/" + field.getName();
            if (unknown.remove(field.getName())) {
                compare(written.get(field.getName()), getter.getValue(read), place, faults);
            } else if (isRequired(getter)) {
                faults.add(place + " is missing");
            }
        }
        unknown.forEach(name -> faults.add(path + "/" + name + " is unknown"));
    }

    private static boolean isRequired(AnnotatedMember getter) {
        JsonProperty property = getter.getAnnotation(JsonProperty.class);
        return property != null && property.required();
    }

    private static synchronized Optional<Command> kedaCheck() {
        Optional<Path> npm = Tools.find("npm");
        Optional<Path> node = Tools.find("node");
        if (kedaCheck == null && npm.isPresent() && node.isPresent()) {
            Path folder = Scratch.folder();
            Command.of("cp").run("-R", Checkout.root().resolve("deploy/src/test/keda") + "/.", folder);
            if (Command.of(npm.get())
                    .attempt("ci", "--prefix", folder, "--prefer-offline", "--ignore-scripts", "--no-audit")
                    .succeeded()) {
                kedaCheck = Command.of(node.get(), folder.resolve("check.mjs"));
            }
        }
        return Optional.ofNullable(kedaCheck);
    }

    record Keda() implements NeedsInstalled.Probe {
        @Override
        public Optional<String> missing() {
            return kedaCheck().isPresent()
                    ? Optional.empty()
                    : Optional.of("node, npm and the packages of deploy/src/test/keda");
        }
    }
}
