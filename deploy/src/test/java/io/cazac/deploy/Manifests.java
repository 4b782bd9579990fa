package io.cazac.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.cazac.testing.Checkout;
import io.cazac.testing.Tools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;

/** What {@code kubectl kustomize} makes of a folder. */
record Manifests(List<JsonNode> resources) {
    /** Builds a folder of {@code deploy/}. */
    static Manifests build(String folder) {
        // Google's kubectl first asks the current cluster, or else localhost:8080, for its version.
        String noCluster = Scratch.file("current-context: none").toString();
        return parse(Command.of(Tools.require("kubectl"))
                .setting("KUBECONFIG", noCluster)
                .run("kustomize", Checkout.root().resolve("deploy").resolve(folder)));
    }

    static Manifests parse(String yaml) {
        try {
            return new Manifests(new YAMLMapper()
                    .readerFor(JsonNode.class)
                    .<JsonNode>readValues(yaml)
                    .readAll());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static String name(JsonNode resource) {
        return resource.at("/metadata/name").asText();
    }

    List<JsonNode> ofKind(String... kinds) {
        return resources.stream()
                .filter(resource ->
                        Arrays.asList(kinds).contains(resource.path("kind").asText()))
                .toList();
    }

    JsonNode find(String kind, String name) {
        return ofKind(kind).stream()
                .filter(resource -> name(resource).equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("there is no " + kind + " named " + name));
    }
}
