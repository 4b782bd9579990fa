package io.cazac.simulator.loop;

import io.cazac.capture.yaml.YamlFile;

/** Short scenarios for tests. */
final class Scenarios {
    private Scenarios() {}

    /** Returns a scenario in a 3 MHz cell. The lines given start at the file's third. */
    static LoopScenario of(int subframes, String... lines) {
        String text =
                "subframes: " + subframes + "\ncell: {physCellId: 1, ul-Bandwidth: 15}\n" + String.join("\n", lines);
        return YamlFile.parse(text, "loop.yaml", ScenarioReader::read);
    }
}
