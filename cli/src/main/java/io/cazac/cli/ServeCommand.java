package io.cazac.cli;

import picocli.CommandLine.Command;

/** {@code cazac serve}: the list of what it runs. */
@Command(
        name = "serve",
        description = "Runs one service, or a broker, until it is stopped.",
        synopsisSubcommandLabel = "NAME",
        commandListHeading = "%nNames:%n",
        footer = {
            "  cazac serve broker --port 9092 --state-dir kafka",
            "  cazac serve decoder --bootstrap-servers 127.0.0.1:9092 --http-port 8081",
            "  CAZAC_BOOTSTRAP_SERVERS=kafka:9093 CAZAC_KAFKA_CONFIG=tls.properties cazac serve harq-router"
        },
        subcommands = {
            ServeBroker.class,
            ServeIngest.class,
            ServeService.Demodulator.class,
            ServeService.Decoder.class,
            ServeService.HarqRouter.class,
            ServeService.Allocator.class,
            ServeDashboard.class,
        })
final class ServeCommand {}
