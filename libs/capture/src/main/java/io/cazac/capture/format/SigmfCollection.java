package io.cazac.capture.format;

import io.cazac.capture.BadInputException;
import io.cazac.capture.io.ByteSource;
import io.cazac.phy.Carrier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the list of recordings in a {@code .sigmf-collection} file. */
final class SigmfCollection {
    /** A recording's name without its extension, and the SHA-512 of its metadata file. */
    record Member(String name, @Nullable String hash) {}

    private SigmfCollection() {}

    static List<Member> read(ByteSource file) {
        List<Member> members = new ArrayList<>();
        Json.read(
                file,
                json -> json.members(key -> {
                    if (key.equals("collection")) {
                        readStreams(json, members);
                    }
                }));
        if (members.isEmpty()) {
            throw new BadInputException(file.name(), "lists no recording under core:streams");
        }
        return members;
    }

    private static void readStreams(Json json, List<Member> members) {
        json.members(key -> {
            if (key.equals("core:streams")) {
                json.elements(() -> {
                    if (members.size() == Carrier.MAX_ANTENNAS) {
                        throw json.fault("more streams than the limit of " + Carrier.MAX_ANTENNAS + " antennas");
                    }
                    members.add(readMember(json));
                });
            }
        });
    }

    /** A stream is an object or, in older files, the pair [name, hash]. */
    private static Member readMember(Json json) {
        Map<String, String> fields = new HashMap<>();
        if (json.isArray()) {
            json.elements(() -> fields.put(fields.isEmpty() ? "name" : "hash", json.text()));
        } else {
            json.members(key -> {
                if (key.equals("name") || key.equals("hash")) {
                    fields.put(key, json.text());
                }
            });
        }
        String name = fields.get("name");
        if (name == null) {
            throw json.fault("a stream has no name");
        }
        return new Member(name, fields.get("hash"));
    }
}
