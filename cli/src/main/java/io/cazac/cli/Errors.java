package io.cazac.cli;

import io.cazac.capture.BadInputException;
import io.cazac.services.common.PipelineException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever a command throws into one line on standard error and an exit status. */
final class Errors {
    private Errors() {}

    static int badUsage(ParameterException failure, String[] arguments) {
        CommandLine command = failure.getCommandLine();
        PrintWriter err = command.getErr();
        if (arguments.length == 0) {
            command.usage(err);
            return ExitCode.USAGE;
        }
        err.println("cazac: " + failure.getMessage());
        UnmatchedArgumentException.printSuggestions(failure, err);
        err.println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.USAGE;
    }

    static int report(Throwable failure, PrintWriter err) {
        // After Ctrl-C a command fails only because what it uses is being closed.
        if (!Shutdown.isUnderWay()) {
            err.println("cazac: " + describe(failure));
            if (Boolean.getBoolean("cazac.trace")) {
                failure.printStackTrace(err);
            }
        }
        return failure instanceof BadInputException ? ExitCode.USAGE : ExitCode.SOFTWARE;
    }

    private static String describe(Throwable failure) {
        if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
            boolean explained = !unchecked.getCause().toString().equals(unchecked.getMessage());
            return (explained ? unchecked.getMessage() + ": " : "") + describe(unchecked.getCause());
        } else if (failure instanceof NoSuchFileException missing) {
            return missing.getFile() + ": no such file or folder";
        } else if (failure instanceof AccessDeniedException denied) {
            return denied.getFile() + ": permission denied";
        } else if (failure instanceof OutOfMemoryError) {
            return "out of memory; give Java more, as in JAVA_OPTS=-Xmx4g";
        } else if (failure instanceof BadInputException
                || failure instanceof PipelineException
                || failure instanceof IOException) {
            return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
        }
        return "internal error: " + failure + " (JAVA_OPTS=-Dcazac.trace=true shows where)";
    }
}
