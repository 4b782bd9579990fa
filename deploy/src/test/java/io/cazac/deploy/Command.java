package io.cazac.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A program, its first arguments and its environment. */
record Command(List<String> words, Map<String, String> environment) {
    /** Only a hang should take this long, even on a machine that is overloaded. */
    static final Duration PATIENCE = Duration.ofMinutes(5);

    static Command of(Object... words) {
        return new Command(List.of(), Map.of()).with(words);
    }

    Command with(Object... more) {
        return new Command(
                Stream.concat(words.stream(), Arrays.stream(more).map(Object::toString))
                        .toList(),
                environment);
    }

    Command setting(String variable, String value) {
        Map<String, String> changed = new HashMap<>(environment);
        changed.put(variable, value);
        return new Command(words, changed);
    }

    /** Returns the standard output of a run that must succeed. */
    String run(Object... arguments) {
        Outcome outcome = attempt(arguments);
        assertThat(outcome.status())
                .as("%s%n%s%s", with(arguments).words, outcome.out(), outcome.err())
                .isZero();
        return outcome.out().strip();
    }

    Outcome attempt(Object... arguments) {
        Path folder = Scratch.folder();
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        ProcessBuilder builder = new ProcessBuilder(with(arguments).words)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(environment);
        try {
            Process process = builder.start();
            process.getOutputStream().close();
            if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
                throw new AssertionError(builder.command() + " hangs: " + Files.readString(err));
            }
            return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interrupted);
        }
    }

    record Outcome(int status, String out, String err) {
        boolean succeeded() {
            return status == 0;
        }
    }
}
