package io.cazac.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The released artifact ids still bring every public class and member of every release. */
class PublicClassesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("io.cazac.compatibility.Release#all")
    void programsStillCompileAndLink(Release release) throws Exception {
        assertThat(incompatibilities(release, Signatures.of(ApiComparison.classPath())))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("io.cazac.compatibility.Release#all")
    void theLossOfAMethodOrAClassIsFound(Release release) throws Exception {
        Signatures damaged = Signatures.of(ApiComparison.classPath());
        damaged.classFiles().compute("io/cazac/schemas/avro/PlanRecord.class", (name, file) -> without("getTti", file));
        damaged.classFiles().remove("io/cazac/simulator/study/Study.class");

        assertThat(incompatibilities(release, damaged))
                .contains(
                        "io.cazac.schemas.avro.PlanRecord.getTti(): METHOD_REMOVED",
                        "io.cazac.simulator.study.Study: CLASS_REMOVED");
    }

    private List<String> incompatibilities(Release release, Signatures current) throws Exception {
        return ApiComparison.incompatibilities(release.signatures(), current.writeJar(folder.resolve("current.jar")));
    }

    private static byte[] without(String method, byte[] classFile) {
        ClassWriter writer = new ClassWriter(0);
        ClassVisitor otherMethods = new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
                return name.equals(method) ? null : super.visitMethod(access, name, type, signature, thrown);
            }
        };
        new ClassReader(classFile).accept(otherMethods, 0);
        return writer.toByteArray();
    }
}
