package io.cazac.services.common;

/** A failure of the broker or of a service, with a message that is written for the user. */
public final class PipelineException extends RuntimeException {
    public PipelineException(String message) {
        super(message);
    }

    /** Adds the innermost cause's own words to the message, as Kafka's outer exceptions say little. */
    public PipelineException(String message, Throwable cause) {
        super(message + ": " + innermost(cause), cause);
    }

    /** Returns the first line that the innermost cause has to say. */
    public static String innermost(Throwable failure) {
        Throwable cause = failure.getCause();
        if (cause != null && cause.getMessage() != null) {
            return innermost(cause);
        }
        String message = failure.getMessage();
        return message == null
                ? failure.toString()
                : message.lines().findFirst().orElse("");
    }
}
