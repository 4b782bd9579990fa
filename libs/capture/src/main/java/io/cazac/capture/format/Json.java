package io.cazac.capture.format;

import static io.cazac.capture.BadInputException.quote;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.cazac.capture.BadInputException;
import io.cazac.capture.io.ByteSource;
import io.cazac.capture.io.TextInput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Walks a JSON file without holding it, so that metadata with a million annotations costs no memory. At any time it stands on one
 * value, which the caller may read or leave to be skipped.
 */
final class Json {
    static final int MAX_MIB = 64;
    static final int MAX_DEPTH = 64;
    private static final int MAX_STRING_CHARS = 1 << 20;

    static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxStringLength(MAX_STRING_CHARS)
                    .maxDocumentLength(MAX_MIB << 20)
                    .build())
            .build();

    private final String name;
    private final JsonParser parser;

    private Json(String name, JsonParser parser) {
        this.name = name;
        this.parser = parser;
    }

    /** Calls {@code reader} standing on the file's top value. */
    static void read(ByteSource file, Consumer<Json> reader) {
        if (file.size().orElse(0) > MAX_MIB << 20) {
            throw new BadInputException(file.name(), "is larger than the limit of " + MAX_MIB + " MiB for metadata");
        }
        try (JsonParser parser = FACTORY.createParser(TextInput.open(file))) {
            Json json = new Json(file.name(), parser);
            if (json.attempt(parser::nextToken) != JsonToken.START_OBJECT) {
                throw new BadInputException(file.name(), "is not SigMF metadata: it holds no JSON object");
            }
            reader.accept(json);
        } catch (IOException e) {
            throw BadInputException.unreadable(file.name(), e);
        }
    }

    boolean isArray() {
        return parser.currentToken() == JsonToken.START_ARRAY;
    }

    /** Calls {@code reader} with the key of each member that is not null, standing on its value. */
    void members(Consumer<String> reader) {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            throw fault("an object { } is expected here");
        }
        while (attempt(parser::nextToken) == JsonToken.FIELD_NAME) {
            String key = attempt(parser::currentName);
            if (attempt(parser::nextToken) != JsonToken.VALUE_NULL) {
                reader.accept(key);
            }
            attempt(parser::skipChildren);
        }
    }

    /** Calls {@code reader} standing on each element. */
    void elements(Runnable reader) {
        if (!isArray()) {
            throw fault("an array [ ] is expected here");
        }
        while (attempt(parser::nextToken) != JsonToken.END_ARRAY) {
            reader.run();
            attempt(parser::skipChildren);
        }
    }

    String text() {
        return attempt(parser::getText);
    }

    double number(String key) {
        return decimal(key).doubleValue();
    }

    /** Returns a whole number, which may be written as a float or in quotes. */
    long whole(String key, long min, long max) {
        BigDecimal value = decimal(key);
        if (value.compareTo(BigDecimal.valueOf(min)) < 0
                || value.compareTo(BigDecimal.valueOf(max)) > 0
                || value.stripTrailingZeros().scale() > 0) {
            throw fault(key + " is " + quote(text()) + "; allowed: a whole number from " + min + " to " + max);
        }
        return value.longValue();
    }

    private BigDecimal decimal(String key) {
        String text = text().strip();
        if (!text.matches("-?\\d{1,40}(\\.\\d{0,60})?([eE][-+]?\\d{1,3})?")) {
            throw fault(key + " is " + quote(text) + ", which is not a number");
        }
        return new BigDecimal(text);
    }

    BadInputException fault(String cause) {
        return new BadInputException(name, parser.currentTokenLocation().getLineNr(), cause);
    }

    private <T> T attempt(Step<T> step) {
        try {
            return step.run();
        } catch (StreamConstraintsException e) {
            throw fault("past a limit for metadata: " + MAX_DEPTH + " levels of nesting, 1 MiB for a value, " + MAX_MIB
                    + " MiB in all");
        } catch (JsonProcessingException e) {
            // Not every early end is a JsonEOFException.
            if (e.getOriginalMessage().startsWith("Unexpected end-of-input")) {
                throw fault("the JSON is cut short");
            }
            @Nullable JsonLocation place = e.getLocation();
            String cause = e.getOriginalMessage().replaceAll("(?s)\\s*(\\(for |\\(start marker|\n).*", "");
            throw new BadInputException(name, place == null ? 1 : place.getLineNr(), "not valid JSON: " + cause);
        } catch (IOException e) {
            throw BadInputException.unreadable(name, e);
        }
    }

    private interface Step<T> {
        T run() throws IOException;
    }
}
