package io.cazac.simulator.loop;

import io.cazac.capture.yaml.YamlFile;
import io.cazac.mac.allocate.Policy;
import io.cazac.mac.config.CellConfig;
import java.nio.file.Path;
import java.util.List;

/** What a closed loop simulates: a cell that starts empty, the allocator's settings, and the UEs that come and go. */
public final class LoopScenario {
    private final Run run;
    private final CellConfig cell;
    private final Policy policy;
    private final List<UeGroup> groups;

    /** The settings of the simulation itself. */
    record Run(int subframes, long seed, int antennas, int delay) {}

    LoopScenario(Run run, CellConfig cell, Policy policy, List<UeGroup> groups) {
        this.run = run;
        this.cell = cell;
        this.policy = policy;
        this.groups = List.copyOf(groups);
    }

    /** Reads a scenario file. A wrong key or value is a {@code BadInputException} with its line and what is allowed. */
    public static LoopScenario read(Path file) {
        return YamlFile.read(file, ScenarioReader::read);
    }

    public LoopScenario withSeed(long seed) {
        return new LoopScenario(new Run(run.subframes, seed, run.antennas, run.delay), cell, policy, groups);
    }

    /** Returns the same scenario with an allocator that ignores the soundings when it grants RBs. */
    public LoopScenario withBlindGrants() {
        return new LoopScenario(run, cell, new Policy(policy.targetSnrDb(), false, policy.persistentEdgeRbs()), groups);
    }

    /** Returns the cell at TTI 0, which has no UEs. */
    public CellConfig cell() {
        return cell;
    }

    public int subframes() {
        return run.subframes;
    }

    public int antennas() {
        return run.antennas;
    }

    /** Returns the subframes from a result to the first decision that uses it. */
    public int delay() {
        return run.delay;
    }

    @Override
    public String toString() {
        int ues = groups.stream().mapToInt(group -> group.requests().size()).sum();
        return count(ues, "UE") + ", " + count(run.subframes, "subframe") + ", " + count(run.antennas, "antenna")
                + ", seed " + run.seed + (policy.usesSounding() ? "" : ", blind grants");
    }

    long seed() {
        return run.seed;
    }

    Policy policy() {
        return policy;
    }

    List<UeGroup> groups() {
        return groups;
    }

    private static String count(int number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }
}
