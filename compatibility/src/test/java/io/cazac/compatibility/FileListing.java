package io.cazac.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Runs each command that writes CSV files or summary.json, and lists their columns and keys. */
final class FileListing {
    private static final String SCENARIO = """
            version: 1
            subframes: 100
            cell: {physCellId: 1, ul-Bandwidth: 25, antennaPortsCount: 2}
            ues:
            - {count: 2, snrDb: 12}
            """;

    private static final List<String> COMMANDS = List.of(
            "plan --cell-id 1 --bandwidth 25 --ues 8 --sr-period 10 --cqi-period 20 --srs-period 20 --out cell.yaml",
            "simulate --cell cell.yaml --subframes 60 --out out/simulate",
            "decode out/simulate/uplink.sigmf-meta --cell cell.yaml --schedule out/simulate/schedule.csv --out out/decode",
            "decode out/simulate/uplink.sigmf-meta --cell cell.yaml --out out/decode-unscheduled",
            "loop scenario.yaml --out out/loop",
            "study guard --subframes 10 --out out/study",
            "conformance 2-forced-EVA5-1.4MHz --trials 1000 --out out/conformance");

    private FileListing() {}

    static List<String> of(Build build) throws IOException, InterruptedException {
        Files.writeString(build.folder().resolve("scenario.yaml"), SCENARIO);
        for (String command : COMMANDS) {
            build.run(command);
        }
        Path out = build.folder().resolve("out");
        List<String> lines = new ArrayList<>();
        try (Stream<Path> files = Files.walk(out)) {
            for (Path file : files.toList()) {
                String name = out.relativize(file).toString().replace('\\', '/');
                if (name.endsWith(".csv")) {
                    lines.add(
                            "columns " + name + ": " + Files.readAllLines(file).get(0));
                } else if (name.endsWith("summary.json")) {
                    addKeys(lines, "key " + name + " ", new ObjectMapper().readTree(file.toFile()));
                }
            }
        }
        return lines;
    }

    /** Leaves out the elements of an array of plain values, such as the warnings, since it may be empty. */
    private static void addKeys(List<String> lines, String path, JsonNode node) {
        if (node.isObject()) {
            node.properties().forEach(entry -> addKeys(lines, path + "." + entry.getKey(), entry.getValue()));
        } else if (node.path(0).isObject()) {
            addKeys(lines, path + "[]", node.get(0));
        } else {
            lines.add(path + ": " + node.getNodeType().name().toLowerCase(Locale.ROOT));
        }
    }
}
