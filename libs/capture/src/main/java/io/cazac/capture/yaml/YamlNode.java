package io.cazac.capture.yaml;

import java.util.List;

/** A YAML value and its line. Scalars stay text, so that YAML 1.1's guesses (010 is eight, "no" is false) never apply. */
sealed interface YamlNode {
    int line();

    record Scalar(int line, String text) implements YamlNode {
        boolean isNull() {
            return text.isEmpty() || text.equals("~") || text.equalsIgnoreCase("null");
        }
    }

    record Sequence(int line, List<YamlNode> items) implements YamlNode {}

    record Mapping(int line, List<Entry> entries) implements YamlNode {}

    record Entry(Scalar key, YamlNode value) {}
}
