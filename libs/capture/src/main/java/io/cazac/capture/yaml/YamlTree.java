package io.cazac.capture.yaml;

import static io.cazac.capture.BadInputException.quote;

import io.cazac.capture.BadInputException;
import io.cazac.capture.yaml.YamlNode.Entry;
import io.cazac.capture.yaml.YamlNode.Mapping;
import io.cazac.capture.yaml.YamlNode.Scalar;
import io.cazac.capture.yaml.YamlNode.Sequence;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/** Builds nodes from SnakeYAML's events. Its own tree is ten times as large and has no limit on the number of nodes. */
final class YamlTree {
    static final int MAX_DEPTH = 16;
    static final int MAX_NODES = 1_000_000;

    private final String name;
    private final Parser parser;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int nodes;

    private YamlTree(String text, String name) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        this.name = name;
        this.parser = new ParserImpl(new StreamReader(text), options);
    }

    static YamlNode parse(String text, String name) {
        try {
            return new YamlTree(text, name).onlyDocument();
        } catch (MarkedYAMLException e) {
            Mark start = e.getContextMark();
            int line = e.getProblemMark().getLine() + 1;
            String from = start == null || start.getLine() + 1 == line
                    ? ""
                    : " (" + e.getContext() + " that starts on line " + (start.getLine() + 1) + ")";
            throw new BadInputException(name, line, "not valid YAML: " + e.getProblem() + from);
        } catch (YAMLException | NumberFormatException e) {
            throw new BadInputException(name, "not valid YAML: " + e.getMessage());
        }
    }

    private YamlNode onlyDocument() {
        YamlNode found = null;
        while (!parser.checkEvent(Event.ID.StreamEnd)) {
            if (parser.getEvent().is(Event.ID.DocumentStart)) {
                YamlNode document = node(0);
                if (document instanceof Scalar scalar && scalar.isNull()) {
                    continue;
                }
                if (found != null) {
                    throw new BadInputException(name, document.line(), "a second YAML document starts; allowed: one");
                }
                found = document;
            }
        }
        if (found == null) {
            throw new BadInputException(name, "is empty");
        }
        return found;
    }

    private YamlNode node(int depth) {
        NodeEvent event = (NodeEvent) parser.getEvent();
        int line = event.getStartMark().getLine() + 1;
        if (depth > MAX_DEPTH) {
            throw new BadInputException(name, line, "nested deeper than the limit of " + MAX_DEPTH + " levels");
        }
        if (event instanceof AliasEvent) {
            Anchored anchored = anchors.get(event.getAnchor());
            if (anchored == null) {
                throw new BadInputException(
                        name, line, "no anchor before this line is called " + quote(event.getAnchor()));
            }
            count(anchored.nodes(), line);
            return anchored.node();
        }
        int before = nodes;
        count(1, line);
        YamlNode node;
        if (event instanceof ScalarEvent scalar) {
            node = new Scalar(line, scalar.getValue().strip());
        } else {
            node = event.is(Event.ID.SequenceStart) ? sequence(line, depth) : mapping(line, depth);
            parser.getEvent();
        }
        if (event.getAnchor() != null) {
            anchors.put(event.getAnchor(), new Anchored(node, nodes - before));
        }
        return node;
    }

    private Sequence sequence(int line, int depth) {
        List<YamlNode> items = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.SequenceEnd)) {
            items.add(node(depth + 1));
        }
        return new Sequence(line, List.copyOf(items));
    }

    private Mapping mapping(int line, int depth) {
        List<Entry> entries = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.MappingEnd)) {
            YamlNode key = node(depth + 1);
            if (!(key instanceof Scalar scalar)) {
                throw new BadInputException(name, key.line(), "a key must be a plain name");
            }
            entries.add(new Entry(scalar, node(depth + 1)));
        }
        return new Mapping(line, List.copyOf(entries));
    }

    /** An alias counts as all that it stands for, so that aliases of aliases cannot multiply the work. */
    private void count(int more, int line) {
        nodes += more;
        if (nodes > MAX_NODES) {
            throw new BadInputException(name, line, "more keys and values than the limit of " + MAX_NODES);
        }
    }

    private record Anchored(YamlNode node, int nodes) {}
}
