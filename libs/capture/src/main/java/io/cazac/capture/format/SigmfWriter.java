package io.cazac.capture.format;

import com.fasterxml.jackson.core.JsonGenerator;
import io.cazac.capture.io.OutputFolder;
import io.cazac.phy.scfdma.Numerology;
import io.cazac.phy.scfdma.SampleFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Writes a SigMF recording a subframe at a time, with its antennas as channels. */
public final class SigmfWriter {
    private final OutputFolder folder;
    private final String name;
    private final Numerology numerology;
    private final SampleFormat format;
    private final int antennas;
    private final OutputStream data;
    private final MessageDigest hash = sha512();
    private final byte[] interleaved;
    private @Nullable JsonGenerator meta;

    /** Starts the recording {@code name}, which has no extension. */
    public SigmfWriter(OutputFolder folder, String name, Numerology numerology, SampleFormat format, int antennas) {
        this.folder = folder;
        this.name = name;
        this.numerology = numerology;
        this.format = format;
        this.antennas = antennas;
        this.data = folder.stream(name + Sigmf.DATA);
        this.interleaved = new byte[numerology.samplesPerSubframe() * format.bytesPerSample() * antennas];
    }

    static MessageDigest sha512() {
        try {
            return MessageDigest.getInstance("SHA-512");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this Java has no SHA-512", e);
        }
    }

    /** Appends one subframe: an array for each antenna, in the recording's format. */
    public void write(byte[][] subframe) {
        if (subframe.length != antennas) {
            throw new IllegalArgumentException(subframe.length + " antennas in a recording of " + antennas);
        }
        Interleaving.merge(subframe, format.bytesPerSample(), interleaved);
        hash.update(interleaved);
        try {
            data.write(interleaved);
        } catch (IOException e) {
            throw folder.failure(name + Sigmf.DATA, e);
        }
    }

    /** Adds an annotation that starts no earlier than the one before. */
    void annotate(Annotation annotation) {
        try {
            JsonGenerator json = annotations();
            json.writeStartObject();
            json.writeNumberField("core:sample_start", annotation.firstSample());
            json.writeNumberField("core:sample_count", annotation.samples());
            json.writeNumberField("core:freq_lower_edge", annotation.lowerHz());
            json.writeNumberField("core:freq_upper_edge", annotation.upperHz());
            json.writeStringField("core:label", annotation.label());
            json.writeStringField("core:comment", annotation.comment());
            json.writeEndObject();
        } catch (IOException e) {
            throw folder.failure(name + Sigmf.META, e);
        }
    }

    /** The annotations come first in the file, so that none is held until the hash is known. */
    private JsonGenerator annotations() throws IOException {
        if (meta == null) {
            meta = Json.FACTORY
                    .createGenerator(folder.writer(name + Sigmf.META))
                    .useDefaultPrettyPrinter();
            meta.writeStartObject();
            meta.writeArrayFieldStart("annotations");
        }
        return meta;
    }

    /** Completes the metadata, after the last subframe. */
    public void finish(long firstTti, String description) {
        try (JsonGenerator json = annotations()) {
            json.writeEndArray();
            writeGlobal(json, description);
            json.writeArrayFieldStart("captures");
            json.writeStartObject();
            json.writeNumberField("core:sample_start", 0);
            // Without it, viewers differ on the centre that they draw annotations around.
            json.writeNumberField("core:frequency", 0);
            json.writeNumberField("cazac:tti", firstTti);
            json.writeEndObject();
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        } catch (IOException e) {
            throw folder.failure(name + Sigmf.META, e);
        }
    }

    private void writeGlobal(JsonGenerator json, String description) throws IOException {
        json.writeObjectFieldStart("global");
        json.writeStringField(
                "core:datatype",
                switch (format) {
                    case INT8 -> "ci8";
                    case INT16 -> "ci16_le";
                    case FLOAT32 -> "cf32_le";
                });
        json.writeNumberField("core:sample_rate", numerology.sampleRateHz());
        json.writeStringField("core:version", "1.2.0");
        json.writeNumberField("core:num_channels", antennas);
        json.writeStringField("core:sha512", HexFormat.of().formatHex(hash.digest()));
        json.writeStringField("core:description", description);
        json.writeArrayFieldStart("core:extensions");
        json.writeStartObject();
        json.writeStringField("name", "cazac");
        json.writeStringField("version", "1.0.0");
        json.writeBooleanField("optional", true);
        json.writeEndObject();
        json.writeEndArray();
        json.writeEndObject();
    }
}
