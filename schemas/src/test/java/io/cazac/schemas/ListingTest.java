package io.cazac.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the current format version's lines in {@code released/} equal to the schemas. With {@code -Dcazac.relist}, writes them. */
class ListingTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @ParameterizedTest
    @MethodSource("io.cazac.schemas.SchemaSources#names")
    void shouldListTheCurrentSchema(String name) throws IOException {
        Path listing = SchemaSources.RELEASED.resolve(name + ".jsonl");
        List<String> expected = withCurrentLine(lines(listing), name);
        if (Boolean.getBoolean("cazac.relist")) {
            Files.writeString(listing, String.join("\n", expected) + "\n");
        }

        assertThat(lines(listing))
                .withFailMessage(
                        "%s has changed. If format version %d has been released, raise FormatVersions.CURRENT. Then run%n"
                                + "mvn -Pquick -pl schemas -am test -Dtest=ListingTest -Dcazac.relist",
                        name, FormatVersions.CURRENT)
                .isEqualTo(expected);
    }

    /** Returns the earlier versions' lines, and the current schema if it differs from the last of them. */
    private static List<String> withCurrentLine(List<String> listed, String name) throws IOException {
        ObjectNode current = (ObjectNode) JSON.readTree(SchemaSources.file(name).toFile());
        removeDocs(current);
        List<String> lines = new ArrayList<>();
        boolean changed = true;
        for (String line : listed) {
            ObjectNode schema = (ObjectNode) JSON.readTree(line);
            if (schema.remove(FormatVersions.PROPERTY).intValue() < FormatVersions.CURRENT) {
                lines.add(line);
                changed = !schema.equals(current);
            }
        }
        if (changed) {
            ObjectNode line = JSON.createObjectNode().put(FormatVersions.PROPERTY, FormatVersions.CURRENT);
            lines.add(line.setAll(current).toString());
        }
        return lines;
    }

    private static void removeDocs(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.remove("doc");
        }
        node.forEach(ListingTest::removeDocs);
    }

    private static List<String> lines(Path listing) throws IOException {
        return Files.exists(listing) ? Files.readAllLines(listing) : List.of();
    }
}
