package io.cazac.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import picocli.CommandLine;

/** The entry point of the {@code cazac} launcher. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        loadVectorApi();
        PrintWriter out = new PrintWriter(System.out, true, Charset.defaultCharset());
        PrintWriter err = new PrintWriter(System.err, true, Charset.defaultCharset());
        System.exit(run(out, err, arguments));
    }

    /** Runs one command in this process, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        try {
            return new CommandLine(new CazacCommand())
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setDefaultValueProvider(new EnvironmentDefaults(System.getenv()))
                    .setParameterExceptionHandler(Errors::badUsage)
                    .setExecutionExceptionHandler((failure, command, parsed) -> Errors.report(failure, err))
                    .execute(arguments);
        } catch (OutOfMemoryError failure) {
            return Errors.report(failure, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /**
     * Loads the incubating Vector API as the JDK loads its own optional modules. {@code --add-modules} gives the same
     * speed, but prints a warning that cannot be turned off.
     */
    private static void loadVectorApi() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException absent) {
            // The scalar kernels give the same results, and --version tells which are in use.
        }
    }
}
