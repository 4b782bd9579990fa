package io.cazac.compatibility;

import io.cazac.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What a release offered to programs, as recorded in a folder of {@code compatibility/releases}. */
record Release(Path folder) {
    static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(Checkout.root().resolve("compatibility/releases"))) {
            return folders.filter(Files::isDirectory).sorted().map(Release::new).toList();
        }
    }

    /** Records a release. The arguments are its built checkout, the folder to write, and a folder for scratch files. */
    public static void main(String[] arguments) throws Exception {
        Path checkout = Path.of(arguments[0]);
        Release release = new Release(Files.createDirectories(Path.of(arguments[1])));
        try (Stream<Path> jars = Files.list(checkout.resolve("cli/target/lib"))) {
            Signatures.of(jars.sorted().toList()).writeJar(release.signatures());
        }
        Files.write(release.listing(), InterfaceListing.of(new Build(checkout, Path.of(arguments[2]))));
    }

    Path signatures() {
        return folder.resolve("signatures.jar");
    }

    Path listing() {
        return folder.resolve("interface.txt");
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
