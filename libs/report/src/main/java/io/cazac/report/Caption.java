package io.cazac.report;

import io.cazac.mac.config.CellConfig;
import io.cazac.phy.CyclicPrefix;
import java.util.List;

/**
 * The words at the top of the page. All of them are shown as text, whatever they hold.
 *
 * @param facts short phrases, such as "2 antennas"
 */
public record Caption(String name, String description, List<String> facts, List<String> warnings) {
    public Caption {
        facts = List.copyOf(facts);
        warnings = List.copyOf(warnings);
    }

    /** Returns the facts of a cell. */
    public static List<String> factsOf(CellConfig cell, int antennas) {
        return List.of(
                "Cell " + cell.carrier().cellId(),
                cell.carrier().bandwidthRbs() + " RBs",
                cell.carrier().prefix() == CyclicPrefix.NORMAL ? "normal prefix" : "extended prefix",
                antennas + (antennas == 1 ? " antenna" : " antennas"));
    }
}
