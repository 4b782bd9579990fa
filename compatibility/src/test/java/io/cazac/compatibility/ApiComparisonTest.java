package io.cazac.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which changes the comparison accepts, on small classes compiled for the purpose. */
class ApiComparisonTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            record A(int x) {}               | record A(int x, int y) { public A(int x) { this(x, 0); } }
            enum A { X }                     | enum A { X, Y }
            interface A { int x(); }         | interface A { int x(); default int y() { return 0; } }
            class A { public void x() {} }   | @Deprecated class A { @Deprecated public void x() {} }
            class A { void x() {} }          | class A {}
            class A { public void x() {} }   | class A extends B {} class B { public void x() {} }
            sealed interface A { enum B implements A {} } | sealed interface A { String name(); enum B implements A {} }
            """)
    void accepts(String before, String after) throws Exception {
        assertThat(compare("io.cazac.phy", before, after)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            class A { public void x() {} }     | class A {}                         | METHOD_REMOVED
            class A { protected void x() {} }  | class A { void x() {} }            | METHOD_REMOVED
            class A { public class B {} }      | class A { class B {} }             | CLASS_LESS_ACCESSIBLE
            class A {}                         | final class A {}                   | CLASS_NOW_NOT_EXTENDABLE
            class A implements Cloneable {}    | class A {}                         | INTERFACE_REMOVED
            record A(int x) {}                 | record A(int x, int y) {}          | CONSTRUCTOR_REMOVED
            enum A { X, Y }                    | enum A { X }                       | FIELD_REMOVED
            interface A {}                     | interface A { int x(); }           | METHOD_ADDED_TO_INTERFACE
            interface A { int x(); }           | interface A { long x(); }          | METHOD_RETURN_TYPE_CHANGED
            interface A { Class<Long> x(); }   | interface A { Class<Byte> x(); }   | RETURN_TYPE_GENERICS_CHANGED
            interface A { int x(Class<A> c); } | interface A { int x(Class<Byte> c); }   | PARAMETER_GENERICS_CHANGED
            interface A { int x(); }           | interface A { int x() throws Exception; } | THROWS_CHECKED_EXCEPTION
            """)
    void refuses(String before, String after, String change) throws Exception {
        assertThat(compare("io.cazac.phy", before, after)).anyMatch(line -> line.endsWith(change));
    }

    @Test
    void internalPackagesMayChange() throws Exception {
        assertThat(compare("io.cazac.phy.internal", "enum A { X }", "class A {}"))
                .isEmpty();
    }

    private List<String> compare(String packageName, String before, String after) throws Exception {
        return ApiComparison.incompatibilities(
                compile("before", packageName, before), compile("after", packageName, after));
    }

    private Path compile(String name, String packageName, String type) throws IOException {
        Path classes = Files.createDirectory(folder.resolve(name));
        Path source = Files.writeString(classes.resolve("A.java"), "package " + packageName + "; public " + type);
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classes.toString(), "-d", classes.toString(), "" + source);
        assertThat(status).as("javac's status").isZero();
        return Signatures.of(List.of(classes)).writeJar(folder.resolve(name + ".jar"));
    }
}
