package io.cazac.compatibility;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChange;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiParameter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javassist.CtClass;
import javassist.Modifier;
import javassist.NotFoundException;

/** Finds, with japicmp, the changes that break a user's binaries or sources. */
final class ApiComparison {
    private ApiComparison() {}

    /** Returns the jars and folders of this module's dependencies. */
    static List<Path> classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.isEmpty())
                .map(Path::of)
                .toList();
    }

    /** Returns a line for each incompatible change between two jars of {@link Signatures}. */
    static List<String> incompatibilities(Path released, Path current) throws IOException, NotFoundException {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setNoAnnotations(true);
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        List<String> thirdParty = thirdPartyJars();
        options.setOldClassPath(prepend(released, thirdParty));
        options.setNewClassPath(prepend(current, thirdParty));
        List<JApiClass> types = new JarArchiveComparator(options)
                .compare(
                        new JApiCmpArchive(released.toFile(), "released"),
                        new JApiCmpArchive(current.toFile(), "current"));

        List<String> lines = new ArrayList<>();
        for (JApiClass type : types) {
            if (type.getOldClass().isPresent() && isApi(type.getOldClass().get())) {
                parts(type)
                        .forEach((part, name) -> part.getCompatibilityChanges().stream()
                                .filter(change -> breaksUsers(type, change))
                                .forEach(change -> lines.add(name + ": " + change.getType())));
            }
        }
        return lines;
    }

    private static boolean isApi(CtClass type) throws NotFoundException {
        return (Modifier.isPublic(type.getModifiers()) || Modifier.isProtected(type.getModifiers()))
                && !type.getName().contains(".internal.")
                && (type.getDeclaringClass() == null || isApi(type.getDeclaringClass()));
    }

    private static boolean breaksUsers(JApiClass type, JApiCompatibilityChange change) {
        if (change.getType() == JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE && onlyWeImplement(type)) {
            return false;
        }
        return !change.isBinaryCompatible() || !change.isSourceCompatible();
    }

    /** A sealed interface, or the one that Protobuf generates for a message and its builder. */
    private static boolean onlyWeImplement(JApiClass type) {
        return type.getOldClass().orElseThrow().getAttribute("PermittedSubclasses") != null
                || type.getFullyQualifiedName().matches("io\\.cazac\\.schemas\\.proto\\.\\w+OrBuilder");
    }

    /** Returns all that japicmp can mark as changed in a type, with a name for each. */
    private static Map<JApiCompatibility, String> parts(JApiClass type) {
        String name = type.getFullyQualifiedName();
        Map<JApiCompatibility, String> parts = new LinkedHashMap<>();
        parts.put(type, name);
        parts.put(type.getSuperclass(), name + "'s superclass");
        type.getInterfaces().forEach(face -> parts.put(face, name + " as " + face.getFullyQualifiedName()));
        type.getGenericTemplates().forEach(variable -> parts.put(variable, name + "<" + variable.getName() + ">"));
        type.getFields().forEach(field -> parts.put(field, name + "." + field.getName()));
        type.getConstructors().forEach(constructor -> addBehaviour(parts, name, constructor));
        type.getMethods().forEach(method -> {
            addBehaviour(parts, name + "." + method.getName(), method);
            parts.put(method.getReturnType(), parts.get(method));
        });
        return parts;
    }

    private static void addBehaviour(Map<JApiCompatibility, String> parts, String name, JApiBehavior behaviour) {
        String signature = behaviour.getParameters().stream()
                .map(JApiParameter::getType)
                .collect(Collectors.joining(", ", name + "(", ")"));
        parts.put(behaviour, signature);
        behaviour.getParameters().forEach(parameter -> parts.put(parameter, signature));
        behaviour.getGenericTemplates().forEach(variable -> parts.put(variable, signature));
    }

    /** Leaves our own classes out, so that a released class never finds its superclass among today's. */
    private static List<String> thirdPartyJars() throws IOException {
        List<String> jars = new ArrayList<>();
        for (Path entry : classPath()) {
            if (entry.toString().endsWith(".jar")
                    && !entry.getFileName().toString().startsWith("cazac")) {
                jars.add(entry.toRealPath().toString());
            }
        }
        return jars;
    }

    private static List<String> prepend(Path jar, List<String> others) {
        return Stream.concat(Stream.of(jar.toString()), others.stream()).toList();
    }
}
