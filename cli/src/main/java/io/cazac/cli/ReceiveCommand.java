package io.cazac.cli;

import io.cazac.capture.io.OutputFolder;
import io.cazac.cli.run.Annotations;
import io.cazac.cli.run.Job;
import io.cazac.cli.run.RunSummary;
import io.cazac.cli.run.Source;
import io.cazac.cli.run.SummaryText;
import io.cazac.cli.run.WarningLog;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What {@code decode} and {@code replay} have in common: their arguments and their files. */
abstract class ReceiveCommand implements Runnable {
    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for the results.")
    private Path out;

    @Option(
            names = "--annotate",
            description = "Also write annotated.sigmf-meta and its data: the detections, for inspectrum or IQEngine.")
    private boolean annotate;

    @Mixin
    private SourceOptions input;

    @Spec
    private CommandSpec spec;

    /** Refuses wrong flags before any file is read. */
    abstract void checkFlags();

    abstract RunSummary receive(Source source, Job job);

    @Override
    public final void run() {
        checkFlags();
        WarningLog warnings = new WarningLog(spec.commandLine().getErr());
        try (Source source = input.open(warnings);
                OutputFolder folder = OutputFolder.open(out);
                Job job = new Job(source.info(), folder, warnings)) {
            if (annotate) {
                job.add(new Annotations(source.info(), folder));
            }
            SummaryText.print(receive(source, job), spec.commandLine().getOut());
            spec.commandLine().getOut().println("The results are in " + out);
        }
    }
}
