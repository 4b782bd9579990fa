package io.cazac.cli;

import io.cazac.services.common.TopicLayout;
import picocli.CommandLine.Option;

/** The flags of every service, since whichever reaches the broker first makes the topics. */
final class TopicOptions {
    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "Partitions of each topic, if the topics are yet to be made (default: ${DEFAULT-VALUE}).")
    private int partitions = TopicLayout.DEFAULT_PARTITIONS;

    void checkFlags() {
        Flags.within("--partitions", partitions, 1, 10_000);
    }

    int partitions() {
        return partitions;
    }
}
