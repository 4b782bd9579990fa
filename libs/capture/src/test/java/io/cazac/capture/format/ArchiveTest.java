package io.cazac.capture.format;

import static io.cazac.capture.Fixtures.meta;
import static io.cazac.testing.IqBytes.channel;
import static io.cazac.testing.IqBytes.encode;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.testing.Archives;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class ArchiveTest extends SampleFileFixture {
    static final List<String> KINDS = List.of(".sigmf", ".sigmf.gz", ".sigmf.xz", ".sigmf.zip");

    private static final byte[] META = meta("ci16_le", "", "").getBytes(UTF_8);
    private static final byte[] DATA = encode(VALUES, "ci16_le");

    @ParameterizedTest
    @FieldSource("KINDS")
    void shouldReadARecordingAmongOtherFilesAndUnpackNothing(String kind) {
        String deep = "./" + "folder/".repeat(20);
        Path archive = archive(
                kind,
                Map.of(
                        deep + "up.sigmf-data",
                        DATA,
                        deep + "up.sigmf-meta",
                        META,
                        deep + "._up.sigmf-meta",
                        new byte[9],
                        "README",
                        new byte[99]));
        play(archive).assertHolds(VALUES, 1);
        assertThat(warnings).isEmpty();
        assertThat(folder.toFile().list()).containsExactly("up" + kind);
    }

    @ParameterizedTest
    @FieldSource("KINDS")
    void shouldOrderAntennasByTheCollectionOrElseByName(String kind) {
        Map<String, byte[]> members = new HashMap<>(Map.of("a/a.sigmf-meta", META, "b/b.sigmf-meta", META));
        members.put("a/a.sigmf-data", encode(channel(VALUES, 0, 2), "ci16_le"));
        members.put("b/b.sigmf-data", encode(channel(VALUES, 1, 2), "ci16_le"));
        Played byName = play(archive(kind, members));
        byName.assertHolds(VALUES, 2);
        assertWarned("no collection");
        members.put(
                "x.sigmf-collection",
                "{\"collection\": {\"core:streams\": [{\"name\": \"b\"}, {\"name\": \"a\"}]}}".getBytes(UTF_8));
        assertThat(play(archive(kind, members)).antennas())
                .containsExactly(byName.antennas().get(1), byName.antennas().get(0));
    }

    @ParameterizedTest
    @FieldSource("KINDS")
    void shouldNameWhatIsWrongWithAnArchive(String kind) {
        byte[] whole = Archives.of(kind, Map.of("up.sigmf-data", DATA, "up.sigmf-meta", META));
        assertRefused(write("cut" + kind, Arrays.copyOf(whole, whole.length / 2)), "cut" + kind, "cut short");
        assertRefused(archive(kind, Map.of("up.bin", DATA)), "holds 0 SigMF recordings");
        assertRefused(archive(kind, Map.of("up.sigmf-meta", META)), "up.sigmf-data is missing");
    }

    @ParameterizedTest
    @FieldSource("KINDS")
    void shouldRefuseMembersThatPointOutside(String kind) {
        for (String path : List.of("../up", "a/../../up", "/up", "..\\up")) {
            Path archive = archive(kind, Map.of(path + ".sigmf-data", DATA, path + ".sigmf-meta", META));
            assertRefused(archive, "points outside the archive");
        }
    }

    @Test
    void shouldNeverTakeDataFromBesideTheArchive() throws IOException {
        Path outside = write("up.sigmf-data", DATA);
        Path archive = folder.resolve("up.sigmf");
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(Files.newOutputStream(archive))) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            TarArchiveEntry link = new TarArchiveEntry("up.sigmf-data", TarConstants.LF_SYMLINK);
            link.setLinkName(outside.toString());
            tar.putArchiveEntry(link);
            tar.closeArchiveEntry();
            TarArchiveEntry meta = new TarArchiveEntry("up.sigmf-meta");
            meta.setSize(META.length);
            tar.putArchiveEntry(meta);
            tar.write(META);
            tar.closeArchiveEntry();
        }
        assertRefused(archive, "up.sigmf-data is missing");
    }

    private Path archive(String kind, Map<String, byte[]> members) {
        return write("up" + kind, Archives.of(kind, members));
    }
}
