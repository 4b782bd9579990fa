package io.cazac.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.testing.Checkout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/** A user may depend on one released artifact id alone, so each must bring the classes that it brought, wherever they are now. */
class ReleasedArtifactsTest {
    private static final String PASSED_ON = "/project/dependencies/dependency[groupId='io.cazac']"
            + "[not(scope) or scope='compile'][not(optional='true')][artifactId!='cazac-testing']/artifactId";

    private static final Map<String, Path> FOLDERS = new HashMap<>();

    @BeforeAll
    static void findModules() throws Exception {
        for (String module : select(Checkout.root(), "/project/modules/module")) {
            Path folder = Checkout.root().resolve(module);
            FOLDERS.put(select(folder, "/project/artifactId").get(0), folder);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "cazac-phy, phy",
        "cazac-mac, phy|mac",
        "cazac-capture, phy|mac|capture",
        "cazac-simulator, phy|mac|capture|simulator",
        "cazac-report, phy|mac|report",
        "cazac-schemas, phy|mac|capture|schemas"
    })
    void bringsItsReleasedPackages(String artifactId, String packages) throws Exception {
        Set<Path> classFolders = new HashSet<>();
        addWithDependencies(classFolders, artifactId);
        Set<String> brought = classNames(List.copyOf(classFolders));

        for (Release release : Release.all()) {
            // PublicClassesTest judges the classes that are gone altogether.
            Set<String> expected = classNames(List.of(release.signatures()));
            expected.retainAll(classNames(ApiComparison.classPath()));
            expected.removeIf(name -> !name.matches("io/cazac/(" + packages + ")/.*"));

            assertThat(expected).isNotEmpty();
            assertThat(expected).filteredOn(name -> !brought.contains(name)).isEmpty();
        }
    }

    private static Set<String> classNames(List<Path> classPath) throws Exception {
        return Signatures.of(classPath).classFiles().keySet();
    }

    private static void addWithDependencies(Set<Path> classFolders, String artifactId) throws Exception {
        Path folder = FOLDERS.get(artifactId);
        if (classFolders.add(folder.resolve("target/classes"))) {
            for (String dependency : select(folder, PASSED_ON)) {
                addWithDependencies(classFolders, dependency);
            }
        }
    }

    private static List<String> select(Path module, String xpath) throws Exception {
        Document pom = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(module.resolve("pom.xml").toFile());
        NodeList nodes = (NodeList) XPathFactory.newInstance().newXPath().evaluate(xpath, pom, XPathConstants.NODESET);
        List<String> texts = new ArrayList<>();
        for (int i = 0; i < nodes.getLength(); i++) {
            texts.add(nodes.item(i).getTextContent());
        }
        return texts;
    }
}
