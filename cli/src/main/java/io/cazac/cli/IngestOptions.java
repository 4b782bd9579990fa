package io.cazac.cli;

import io.cazac.capture.BadInputException;
import io.cazac.capture.Warnings;
import io.cazac.schemas.IqFrame;
import io.cazac.schemas.RunKey;
import io.cazac.services.common.KafkaSettings;
import io.cazac.services.ingest.Feed;
import io.cazac.services.ingest.Fronthaul;
import io.cazac.services.ingest.Ingest;
import io.cazac.services.ingest.IngestSettings;
import io.cazac.services.ingest.Split;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that say how a capture is fed to Kafka. */
final class IngestOptions {
    private static final double MIN_SPEED = 1e-4;

    @Option(
            names = "--split",
            paramLabel = "8|7.2",
            converter = SplitNumber.class,
            description = "8 (the default) sends samples through Kafka; 7.2 takes the FFT first, and sends far less.")
    private Split split = Split.SAMPLES;

    @Option(
            names = "--bfp",
            paramLabel = "BITS",
            description = "Under split 8, send samples in block floating point, with mantissas of 4 to 16 bits. Lossy.")
    private @Nullable Integer mantissaBits;

    @Option(
            names = "--speed",
            paramLabel = "X",
            description = "Pace the capture at X times real time (default: flat out).")
    private double speed = IngestSettings.FLAT_OUT;

    @Option(
            names = "--run-name",
            paramLabel = "NAME",
            description = "How the records' keys begin (default: ${DEFAULT-VALUE}). A random suffix keeps runs apart.")
    private String runName = "run";

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "Give up when no result has come for this long (default: ${DEFAULT-VALUE}).")
    private int timeoutSeconds = 90;

    void checkFlags() {
        if (!(speed >= MIN_SPEED)) {
            throw new BadInputException("--speed is " + speed + "; allowed: 0.0001 or more");
        }
        if (mantissaBits != null) {
            Flags.within("--bfp", mantissaBits, IqFrame.MIN_MANTISSA_BITS, IqFrame.MAX_MANTISSA_BITS);
            if (split != Split.SAMPLES) {
                throw new BadInputException("--bfp compresses samples, and --split " + split + " sends none");
            }
        }
        Flags.within("--timeout", timeoutSeconds, 1, Integer.MAX_VALUE);
        try {
            RunKey.fresh(runName, 0);
        } catch (IllegalArgumentException wrong) {
            throw new BadInputException(
                    "--run-name is " + BadInputException.quote(runName) + "; " + wrong.getMessage());
        }
    }

    Ingest open(Feed feed, KafkaSettings kafka, MeterRegistry meters, Warnings warnings) {
        IngestSettings settings = new IngestSettings(
                RunKey.fresh(runName, feed.setup().cell().carrier().cellId()),
                new Fronthaul(split, mantissaBits == null ? IqFrame.UNCOMPRESSED : mantissaBits),
                speed,
                Duration.ofSeconds(timeoutSeconds));
        return new Ingest(feed, kafka, settings, meters, warnings);
    }

    private static final class SplitNumber implements ITypeConverter<Split> {
        @Override
        public Split convert(String text) {
            return Arrays.stream(Split.values())
                    .filter(split -> split.toString().equals(text))
                    .findFirst()
                    .orElseThrow(
                            () -> new TypeConversionException(BadInputException.quote(text) + "; allowed: 8 or 7.2"));
        }
    }
}
