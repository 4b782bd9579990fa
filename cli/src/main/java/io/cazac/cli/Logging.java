package io.cazac.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.JsonEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.nio.charset.StandardCharsets;
import java.util.function.UnaryOperator;
import org.slf4j.LoggerFactory;

/** Keeps every logger silent until a command asks for logs. Logback finds this class as a service. */
public final class Logging extends ContextAwareBase implements Configurator {
    @Override
    public ExecutionStatus configure(LoggerContext loggers) {
        loggers.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.OFF);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    /** Writes one JSON object a line to standard error, passing each line through {@code mask}. */
    static void enable(Verbosity verbosity, UnaryOperator<String> mask) {
        LoggerContext loggers = (LoggerContext) LoggerFactory.getILoggerFactory();
        ConsoleAppender<ILoggingEvent> appender = new ConsoleAppender<>();
        appender.setContext(loggers);
        appender.setTarget("System.err");
        appender.setEncoder(new MaskingEncoder(mask));
        appender.start();
        Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
        root.detachAndStopAllAppenders();
        root.addAppender(appender);
        root.setLevel(verbosity.libraries);
        loggers.getLogger("io.cazac").setLevel(verbosity.own);
    }

    /** How much is logged. Kafka is held quieter than our own code, as it says far more. */
    enum Verbosity {
        OFF(Level.OFF, Level.OFF),
        WARN(Level.WARN, Level.ERROR),
        INFO(Level.INFO, Level.ERROR),
        DEBUG(Level.DEBUG, Level.INFO);

        @SuppressWarnings("ImmutableEnumChecker")
        private final Level own;

        @SuppressWarnings("ImmutableEnumChecker")
        private final Level libraries;

        Verbosity(Level own, Level libraries) {
            this.own = own;
            this.libraries = libraries;
        }
    }

    private static final class MaskingEncoder extends JsonEncoder {
        private final UnaryOperator<String> mask;

        MaskingEncoder(UnaryOperator<String> mask) {
            this.mask = mask;
            setWithSequenceNumber(false);
            setWithNanoseconds(false);
            setWithContext(false);
            setWithMDC(false);
            setWithMessage(false);
            setWithArguments(false);
            setWithFormattedMessage(true);
        }

        @Override
        public byte[] encode(ILoggingEvent event) {
            return mask.apply(new String(super.encode(event), StandardCharsets.UTF_8))
                    .getBytes(StandardCharsets.UTF_8);
        }
    }
}
