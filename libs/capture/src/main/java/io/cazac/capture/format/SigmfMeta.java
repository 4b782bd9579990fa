package io.cazac.capture.format;

import static io.cazac.capture.BadInputException.quote;

import io.cazac.capture.CaptureOptions;
import io.cazac.capture.format.Recording.Segment;
import io.cazac.capture.io.ByteSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The keys of a {@code .sigmf-meta} file that matter here. All others are ignored, as SigMF 1.2 asks. */
final class SigmfMeta {
    static final int MAX_SEGMENTS = 100_000;

    /** Far beyond any file, and small enough that sums and products of indices cannot overflow. */
    private static final long MAX_INDEX = 1L << 50;

    /** Ours, and those of SigMF's own that change nothing about how samples are read. */
    private static final Set<String> KNOWN_EXTENSIONS =
            Set.of("cazac", "antenna", "capture_details", "signal", "spatial", "traceability");

    @Nullable
    String datatype;

    @Nullable
    Double sampleRateHz;

    @Nullable
    Integer channels;

    @Nullable
    String sha512;

    @Nullable
    String dataset;

    @Nullable
    String unknownRequiredExtension;

    String description = "";
    long trailingBytes;
    long offset;
    boolean metadataOnly;

    /** What is wrong but does no harm, the first of each kind. */
    final Map<String, String> oddities = new LinkedHashMap<>();

    private final List<Segment> segments = new ArrayList<>();
    private @Nullable Double frequencyHz;

    private SigmfMeta() {}

    static SigmfMeta read(ByteSource file) {
        SigmfMeta meta = new SigmfMeta();
        Json.read(
                file,
                json -> json.members(key -> {
                    if (key.equals("global")) {
                        json.members(name -> meta.readGlobal(json, name));
                    } else if (key.equals("captures")) {
                        json.elements(() -> meta.readSegment(json));
                    }
                }));
        return meta;
    }

    /** Returns the segments in order, with their starts counted from the file's first sample. */
    List<Segment> segments() {
        if (segments.isEmpty()) {
            return List.of(Segment.after(0));
        }
        long origin = indexOrigin();
        return segments.stream()
                .sorted(Comparator.comparingLong(Segment::start))
                .map(s -> new Segment(s.start() - origin, s.headerBytes(), s.globalIndex(), s.tti()))
                .toList();
    }

    /** SigMF leaves open whether indices include {@code core:offset}. They are taken to if none lies below it. */
    long indexOrigin() {
        return segments.stream().allMatch(segment -> segment.start() >= offset) ? offset : 0;
    }

    private void readGlobal(Json json, String key) {
        switch (key) {
            case "core:datatype" -> datatype = json.text();
            case "core:sample_rate" -> sampleRateHz = json.number(key);
            case "core:num_channels" -> channels = (int) json.whole(key, 1, Integer.MAX_VALUE);
            case "core:sha512" -> sha512 = json.text();
            case "core:dataset" -> dataset = json.text();
            case "core:description" -> description = json.text();
            case "core:trailing_bytes" -> trailingBytes = json.whole(key, 0, MAX_INDEX);
            case "core:offset" -> offset = json.whole(key, 0, Long.MAX_VALUE);
            case "core:metadata_only" -> metadataOnly = json.text().equals("true");
            case "core:version" -> {
                if (!json.text().matches("v?1\\..*")) {
                    oddities.put(key, "core:version is " + quote(json.text()) + "; it is read as SigMF 1.2");
                }
            }
            case "core:extensions" -> {
                // Before version 1 this was an object, whose extensions are ignored.
                if (json.isArray()) {
                    json.elements(() -> readExtension(json));
                }
            }
            default -> {}
        }
    }

    private void readExtension(Json json) {
        Map<String, String> fields = new LinkedHashMap<>(Map.of("name", "", "optional", "true"));
        json.members(key -> fields.computeIfPresent(key, (same, old) -> json.text()));
        String name = fields.get("name");
        if ("false".equals(fields.get("optional")) && !KNOWN_EXTENSIONS.contains(name)) {
            unknownRequiredExtension = name;
        }
    }

    private void readSegment(Json json) {
        if (segments.size() == MAX_SEGMENTS) {
            throw json.fault("more capture segments than the limit of " + MAX_SEGMENTS);
        }
        Map<String, Long> values = new LinkedHashMap<>();
        json.members(key -> {
            switch (key) {
                case "core:sample_start", "core:header_bytes" -> values.put(key, json.whole(key, 0, MAX_INDEX));
                case "core:global_index" -> values.put(key, json.whole(key, 0, Long.MAX_VALUE / 2));
                case "cazac:tti" -> values.put(key, json.whole(key, 0, CaptureOptions.MAX_TTI));
                case "core:frequency" -> checkFrequency(json.number(key));
                case "core:datetime" -> {
                    if (!json.text().endsWith("Z")) {
                        oddities.putIfAbsent(key, "core:datetime " + quote(json.text()) + " does not end in Z");
                    }
                }
                default -> {}
            }
        });
        Long start = values.get("core:sample_start");
        if (start == null && !segments.isEmpty()) {
            oddities.putIfAbsent("start", "a capture segment has no core:sample_start, and is ignored");
            return;
        }
        segments.add(new Segment(
                start == null ? 0 : start,
                values.getOrDefault("core:header_bytes", 0L),
                values.get("core:global_index"),
                values.get("cazac:tti")));
    }

    private void checkFrequency(double hz) {
        if (frequencyHz == null) {
            frequencyHz = hz;
        } else if (frequencyHz != hz) {
            oddities.putIfAbsent(
                    "frequency",
                    "core:frequency changes from " + Math.round(frequencyHz) + " to " + Math.round(hz)
                            + " Hz; the retuning is not followed");
        }
    }
}
