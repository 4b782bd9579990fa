package io.cazac.compatibility;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The libraries' class files, without code and without the members that a user cannot reach. */
record Signatures(SortedMap<String, byte[]> classFiles) {
    private static final Pattern NOT_A_LIBRARY_CLASS =
            Pattern.compile("^io/cazac/(cli|services|testing|compatibility)/|\\$\\d|package-info");

    /** Fixed, so that the same classes give the same jar. */
    private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    /** Reads the libraries' classes in these jars and folders as one set, and passes over all others. */
    static Signatures of(List<Path> classPath) throws IOException {
        Signatures signatures = new Signatures(new TreeMap<>());
        for (Path entry : classPath) {
            if (Files.isRegularFile(entry)) {
                try (FileSystem jar = FileSystems.newFileSystem(entry)) {
                    signatures.addAll(jar.getPath("/"));
                }
            } else {
                signatures.addAll(entry);
            }
        }
        return signatures;
    }

    Path writeJar(Path jar) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (Map.Entry<String, byte[]> classFile : classFiles.entrySet()) {
                ZipEntry entry = new ZipEntry(classFile.getKey());
                entry.setTimeLocal(ENTRY_TIME);
                out.putNextEntry(entry);
                out.write(classFile.getValue());
            }
        }
        return jar;
    }

    private void addAll(Path root) throws IOException {
        Path ours = root.resolve("io/cazac");
        if (!Files.isDirectory(ours)) {
            return;
        }
        try (Stream<Path> files = Files.walk(ours)) {
            for (Path file : files.toList()) {
                String name = root.relativize(file).toString().replace('\\', '/');
                if (name.endsWith(".class")
                        && !NOT_A_LIBRARY_CLASS.matcher(name).find()) {
                    classFiles.putIfAbsent(name, strip(Files.readAllBytes(file)));
                }
            }
        }
    }

    private static byte[] strip(byte[] classFile) {
        ClassWriter writer = new ClassWriter(0);
        ClassVisitor reachableMembers = new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public FieldVisitor visitField(int access, String name, String type, String signature, Object value) {
                return isReachable(access) ? super.visitField(access, name, type, signature, value) : null;
            }

            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
                return isReachable(access) ? super.visitMethod(access, name, type, signature, thrown) : null;
            }
        };
        new ClassReader(classFile).accept(reachableMembers, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
        return writer.toByteArray();
    }

    private static boolean isReachable(int access) {
        return (access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0;
    }
}
