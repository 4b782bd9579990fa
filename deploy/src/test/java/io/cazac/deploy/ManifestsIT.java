package io.cazac.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cazac.services.common.Role;
import io.cazac.services.common.TopicLayout;
import io.cazac.testing.Checkout;
import io.cazac.testing.NeedsInstalled;
import io.cazac.testing.NeedsProgram;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The manifests against their schemas, and against the code that they deploy. */
class ManifestsIT {
    static Stream<String> folders() {
        String[] overlays =
                Checkout.root().resolve("deploy/kubernetes/overlays").toFile().list();
        return Stream.concat(
                        Arrays.stream(overlays).sorted().map(name -> "overlays/" + name), Stream.of("replay", "ingest"))
                .map(folder -> "kubernetes/" + folder);
    }

    @ParameterizedTest
    @MethodSource("folders")
    @NeedsProgram("kubectl")
    @NeedsInstalled(Schemas.Keda.class)
    void everyResourceMatchesItsSchema(String folder) {
        List<JsonNode> resources = Manifests.build(folder).resources();

        assertThat(resources).isNotEmpty();
        for (JsonNode resource : resources) {
            assertThat(Schemas.faults(resource))
                    .as("%s %s", resource.path("kind"), Manifests.name(resource))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            apps/v1                  | Deployment    | {template: {spec: {containers: [{arg: x}]}}}   | /containers/0/arg is unknown
            apps/v1                  | Deployment    | {replicas: "2"}                                | replicas
            v1                       | Service       | {selector: {version: 1}}                       | selector
            v1               | PersistentVolumeClaim | {resources: {requests: {storage: 1GB}}}        | Invalid quantity
            kafka.strimzi.io/v1      | Kafka         | {kafka: {listeners: [], replicas: 3}}          | /kafka/replicas is unknown
            kafka.strimzi.io/v1      | KafkaNodePool | {replicas: 3, roles: [broker]}                 | /storage is missing
            kafka.strimzi.io/v1beta2 | KafkaTopic    | {}                                             | v1beta2 KafkaTopic is unknown
            """)
    void theSchemaCheckFindsAFault(String apiVersion, String kind, String spec, String fault) {
        Manifests faulty = Manifests.parse("{apiVersion: %s, kind: %s, spec: %s}".formatted(apiVersion, kind, spec));

        assertThat(Schemas.faults(faulty.resources().get(0))).anyMatch(found -> found.contains(fault));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {scaleTargetRef: {name: x}}                 | triggers
            {scaleTargetRef: {name: x}, maxReplicas: 3} | /maxReplicas is unknown
            """)
    @NeedsInstalled(Schemas.Keda.class)
    void kedasSchemaCheckFindsAFault(String spec, String fault) {
        theSchemaCheckFindsAFault("keda.sh/v1alpha1", "ScaledObject", spec, fault);
    }

    @ParameterizedTest
    @MethodSource("folders")
    @NeedsProgram("kubectl")
    void everyPodRunsThisReleaseUnprivilegedAndWithinBounds(String folder) {
        List<JsonNode> workloads = Manifests.build(folder).ofKind("Deployment", "Job");

        assertThat(workloads).isNotEmpty().allSatisfy(workload -> {
            JsonNode pod = workload.at("/spec/template/spec");
            assertThat(pod.at("/securityContext/runAsNonRoot").asBoolean()).isTrue();
            assertThat(pod.path("containers")).singleElement().satisfies(container -> {
                assertThat(container.path("image").asText()).endsWith("cazac:" + Release.VERSION);
                assertThat(container
                                .at("/securityContext/readOnlyRootFilesystem")
                                .asBoolean())
                        .isTrue();
                assertThat(container.at("/resources/limits/memory").asText()).isNotEmpty();
                assertThat(container.path("volumeMounts").findValuesAsText("name"))
                        .containsExactlyInAnyOrderElementsOf(pod.path("volumes")
                                .valueStream()
                                .map(volume -> volume.path("name").asText())
                                .toList());
            });
        });
    }

    @Test
    void composeRunsThisRelease() {
        assertThat(Checkout.root().resolve("deploy/compose.yaml")).content().contains("cazac:" + Release.VERSION + "}");
    }

    @Test
    @NeedsProgram("kubectl")
    void everyServiceHasADeploymentAndADisruptionBudget() {
        Manifests production = Manifests.build("kubernetes/overlays/production");

        for (Role role : Role.SERVED) {
            JsonNode deployment = production.find("Deployment", role.toString());
            assertThat(deployment.findPath("args")).map(JsonNode::asText).containsExactly("serve", role.toString());
            assertThat(production.find("PodDisruptionBudget", role.toString()).at("/spec/selector"))
                    .isEqualTo(deployment.at("/spec/selector"));
        }
    }

    @Test
    @NeedsProgram("kubectl")
    void strimzisTopicsAreThoseThatTheServicesWouldMake() {
        Manifests production = Manifests.build("kubernetes/overlays/production");
        int partitions = production
                .find("ConfigMap", "cazac")
                .at("/data/CAZAC_PARTITIONS")
                .asInt();

        assertThat(production.ofKind("KafkaTopic"))
                .map(topic -> describe(
                        Manifests.name(topic), topic.at("/spec/partitions").asInt(), texts(topic.at("/spec/config"))))
                .containsExactlyInAnyOrderElementsOf(TopicLayout.topics(partitions).stream()
                        .map(topic -> describe(topic.name(), topic.numPartitions(), topic.configs()))
                        .toList());
    }

    @Test
    @NeedsProgram("kubectl")
    void kedaWatchesTheGroupOfWhatItScales() {
        Manifests production = Manifests.build("kubernetes/overlays/production");
        Map<String, String> groups =
                Arrays.stream(Role.values()).collect(Collectors.toMap(Role::toString, Role::groupId));

        assertThat(production.ofKind("ScaledObject")).isNotEmpty().allSatisfy(scaled -> {
            String target = scaled.at("/spec/scaleTargetRef/name").asText();
            JsonNode topic =
                    production.find("KafkaTopic", scaled.findPath("topic").asText());
            assertThat(scaled.findPath("consumerGroup").asText()).isEqualTo(groups.get(target));
            assertThat(scaled.at("/spec/maxReplicaCount")).isEqualTo(topic.at("/spec/partitions"));
            assertThat(production.find("Deployment", target).path("spec").has("replicas"))
                    .isFalse();
        });
    }

    private static List<Object> describe(String topic, int partitions, Map<String, String> config) {
        return List.of(topic, partitions, config);
    }

    private static Map<String, String> texts(JsonNode object) {
        return object.propertyStream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, field -> field.getValue().asText()));
    }
}
