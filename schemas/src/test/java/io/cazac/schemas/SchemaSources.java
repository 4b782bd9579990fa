package io.cazac.schemas;

import io.cazac.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;

/** The Avro schemas in the source tree. */
final class SchemaSources {
    static final Path RELEASED = Checkout.root().resolve("schemas/src/main/resources/io/cazac/schemas/released");

    private static final Path AVRO = Checkout.root().resolve("schemas/src/main/avro");

    private SchemaSources() {}

    static List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(AVRO)) {
            return files.map(file -> file.getFileName().toString().replace(".avsc", ""))
                    .toList();
        }
    }

    static Path file(String name) {
        return AVRO.resolve(name + ".avsc");
    }

    static Schema present(String name) throws IOException {
        return new Schema.Parser().parse(file(name).toFile());
    }
}
