package io.cazac.capture;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** A fault in what the user supplied. The message is complete, with the file, the place and the cause, and fits on a line. */
public final class BadInputException extends RuntimeException {
    private static final int MAX_QUOTED_CHARS = 60;

    public BadInputException(String message) {
        super(printable(message));
    }

    /** Blames a file, or whatever else {@code source} names. */
    public BadInputException(Object source, String cause) {
        this(source + ": " + cause);
    }

    /** Blames a line of a text file, counted from 1. */
    public BadInputException(Object source, long line, String cause) {
        this(source + ", line " + line + ": " + cause);
    }

    /** Returns the fault of a file that could not be read. */
    public static BadInputException unreadable(Object source, IOException failure) {
        BadInputException fault = new BadInputException(source, "cannot be read: " + reason(failure));
        fault.initCause(failure);
        return fault;
    }

    /** Returns the fault of an output path that cannot be used. */
    public static BadInputException unwritable(Object target, IOException failure) {
        BadInputException fault = new BadInputException(target, "cannot be written: " + reason(failure));
        fault.initCause(failure);
        return fault;
    }

    /** Returns a user's text in quotes, shortened, as a message may show it. */
    public static String quote(String text) {
        String shown = text.length() > MAX_QUOTED_CHARS ? text.substring(0, MAX_QUOTED_CHARS) + "..." : text;
        return "'" + printable(shown) + "'";
    }

    private static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
    }

    private static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        if (failure instanceof EOFException) {
            return "the file is cut short";
        }
        String reason = failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
        return Objects.requireNonNullElse(reason, "it is damaged");
    }
}
