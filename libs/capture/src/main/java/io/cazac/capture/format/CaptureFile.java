package io.cazac.capture.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cazac.capture.BadInputException;
import io.cazac.capture.CaptureOptions;
import io.cazac.capture.Warnings;
import io.cazac.capture.io.ByteSource;
import io.cazac.phy.Carrier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A file that the user named, and which format it is in. To add a format, add a {@link Kind} and a reader for it. */
public record CaptureFile(Path path, ByteSource bytes, Kind kind) {
    /** The formats that a capture may come in. */
    public enum Kind {
        SIGMF,
        SIGMF_COLLECTION,
        SIGMF_ARCHIVE,
        WAV,
        PACKETS,
        RAW
    }

    private static final Set<String> PACKET_MAGICS = Set.of("a1b2c3d4", "d4c3b2a1", "a1b23c4d", "4d3cb2a1", "0a0d0d0a");

    private static final Pattern PACKED_SAMPLES = Pattern.compile(
            "(?s).*\\.(?:sigmf-data|wav|dat|bin|raw|iq|cfile|[cfs]{2}\\d+|cu8|pcap|pcapng)\\.(?:gz|xz|zst|bz2)");

    /** Identifies each file. A recording named twice, by its metadata and by its data as a wildcard does, counts once. */
    public static List<CaptureFile> identify(List<Path> paths) {
        if (paths.isEmpty() || paths.size() > 2 * Carrier.MAX_ANTENNAS) {
            throw new BadInputException(
                    paths.size() + " capture files were given; allowed: 1 to " + Carrier.MAX_ANTENNAS + " antennas");
        }
        List<Path> named = new ArrayList<>();
        for (Path path : paths) {
            Path resolved = resolve(path);
            if (resolved.equals(path) || !paths.contains(resolved)) {
                named.add(resolved);
            }
        }
        // A writer may open all its pipes before it writes to any, so none is read until all are being opened.
        List<ByteSource> sources = named.stream().map(ByteSource::of).toList();
        List<CaptureFile> files = new ArrayList<>();
        for (int i = 0; i < named.size(); i++) {
            if (sources.get(i).size().isEmpty() && named.indexOf(named.get(i)) < i) {
                throw new BadInputException(sources.get(i).name(), "is named twice, and a pipe can be read only once");
            }
            files.add(new CaptureFile(named.get(i), sources.get(i), kindOf(sources.get(i))));
        }
        return files;
    }

    /** Finds the metadata of a SigMF recording that was named by its data, its bare name or its folder. */
    private static Path resolve(Path path) {
        if (Files.isDirectory(path)) {
            return onlyRecordingIn(path);
        }
        String name = String.valueOf(path.getFileName());
        if (!Files.exists(path)) {
            Path meta = path.resolveSibling(name + Sigmf.META);
            return Files.isRegularFile(meta) ? meta : path;
        }
        Path meta = path.resolveSibling(name.replaceFirst("\\.[^.]*$", "") + Sigmf.META);
        boolean described = Files.isRegularFile(meta) && (name.endsWith(Sigmf.DATA) || Sigmf.namesDataset(meta, name));
        return described ? meta : path;
    }

    private static Path onlyRecordingIn(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> found = entries.filter(entry -> entry.toString().endsWith(Sigmf.META))
                    .limit(2)
                    .toList();
            if (found.size() != 1) {
                throw new BadInputException(
                        folder,
                        "is a folder with " + (found.isEmpty() ? "no SigMF recording" : "several recordings")
                                + "; name a file");
            }
            return found.get(0);
        } catch (IOException e) {
            throw BadInputException.unreadable(folder, e);
        }
    }

    private static Kind kindOf(ByteSource bytes) {
        byte[] head = bytes.head(12);
        if (head.length == 0) {
            throw new BadInputException(bytes.name(), "is empty");
        }
        String name = bytes.name().toLowerCase(Locale.ROOT);
        String magic = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        if (name.endsWith(Sigmf.META)) {
            return Kind.SIGMF;
        }
        if (name.endsWith(Sigmf.COLLECTION)) {
            return Kind.SIGMF_COLLECTION;
        }
        if (PACKET_MAGICS.contains(magic) || name.matches("(?s).*\\.pcap(ng)?(\\.gz)?")) {
            return Kind.PACKETS;
        }
        if (PACKED_SAMPLES.matcher(name).matches()) {
            throw new BadInputException(
                    bytes.name(),
                    "is compressed, and is not a SigMF archive; unpack it, to a file or to standard input (-)");
        }
        if (name.matches("(?s).*\\.(sigmf|tar|tgz|gz|xz|zip)")) {
            return Kind.SIGMF_ARCHIVE;
        }
        boolean wave = new String(head, ISO_8859_1).matches("(?s)(RIFF|RF64|BW64).{4}WAVE");
        return wave || name.endsWith(".wav") ? Kind.WAV : Kind.RAW;
    }

    List<Recording> recordings(CaptureOptions options, Warnings warnings) {
        Datatype datatype = options.datatype() == null ? null : Datatype.parse(options.datatype(), "--datatype");
        Sigmf sigmf = new Sigmf(datatype, warnings);
        return switch (kind) {
            case SIGMF -> List.of(sigmf.recording(bytes, Folder.around(path)));
            case SIGMF_COLLECTION -> sigmf.collection(bytes, Folder.around(path));
            case SIGMF_ARCHIVE -> sigmf.archive(Archive.open(path, bytes));
            case WAV -> List.of(Wav.read(bytes, datatype, warnings));
            case RAW -> List.of(Raw.read(bytes, datatype));
            case PACKETS ->
                throw new BadInputException(
                        bytes.name(), "holds packets, not time-domain samples, which are needed here");
        };
    }
}
