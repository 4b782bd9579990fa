package io.cazac.simulator.loop;

import io.cazac.capture.yaml.CellReader;
import io.cazac.capture.yaml.Section;
import io.cazac.capture.yaml.Value;
import io.cazac.mac.allocate.Policy;
import io.cazac.mac.plan.UeRequest;
import io.cazac.phy.Carrier;
import io.cazac.simulator.Scenario;
import io.cazac.simulator.loop.UeGroup.Change;
import io.cazac.simulator.radio.Channel;
import io.cazac.simulator.radio.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the keys of a scenario file. */
final class ScenarioReader {
    private static final int VERSION = 1;
    private static final int FIRST_RNTI = 70;
    private static final int MAX_UES = 2000;
    private static final int MAX_CHANGES = 100;

    /** LTE gives a base station this many subframes from a result to its answer. */
    private static final int USUAL_DELAY = 4;

    private static final int MAX_DELAY = 1000;

    private ScenarioReader() {}

    static LoopScenario read(Section file) {
        file.find("version").ifPresent(version -> {
            if (version.whole() != VERSION) {
                throw version.refusal(VERSION + "; a later release may have written this file");
            }
        });
        file.only("version", "subframes", "seed", "antennas", "cell", "allocator", "ues");
        var allocator = file.optionalSection("allocator")
                .map(keys -> keys.only("delay", "targetSnrDb", "usesSounding", "persistentEdgeRbs"));
        var run = new LoopScenario.Run(
                file.or("subframes", value -> whole(value, 1, Scenario.MAX_SUBFRAMES), 1000),
                file.or("seed", Value::whole, 0),
                file.or("antennas", value -> whole(value, 1, Carrier.MAX_ANTENNAS), 2),
                allocator
                        .flatMap(keys -> keys.find("delay"))
                        .map(value -> whole(value, 1, MAX_DELAY))
                        .orElse(USUAL_DELAY));
        var cell = CellReader.template(file.get("cell").section());
        return new LoopScenario(
                run,
                cell,
                allocator.map(keys -> policy(keys, cell.carrier())).orElse(Policy.DEFAULT),
                groups(file.get("ues")));
    }

    private static Policy policy(Section keys, Carrier carrier) {
        Policy usual = Policy.DEFAULT;
        return new Policy(
                keys.or("targetSnrDb", value -> number(value, Setting.SNR_DB), usual.targetSnrDb()),
                keys.or("usesSounding", Value::flag, usual.usesSounding()),
                keys.or(
                        "persistentEdgeRbs",
                        value -> whole(value, 0, carrier.bandwidthRbs() / 2),
                        usual.persistentEdgeRbs()));
    }

    private static List<UeGroup> groups(Value list) {
        List<UeGroup> groups = new ArrayList<>();
        int ues = 0;
        for (Value item : list.items()) {
            UeGroup group = group(item.section(), FIRST_RNTI + ues);
            groups.add(group);
            ues += group.requests().size();
            if (ues > MAX_UES) {
                throw item.fault("more UEs than the limit of " + MAX_UES);
            }
        }
        if (groups.isEmpty()) {
            throw list.fault("ues is empty; give a group, as in '- count: 10'");
        }
        return groups;
    }

    private static UeGroup group(Section group, int firstRnti) {
        onlySettingsAnd(
                group, "count", "join", "leave", "changes", "transmissionMode", "srPeriod", "cqiPeriod", "srsPeriod");
        UeRequest request = request(group);
        UniformRange join = group.or("join", ScenarioReader::ttis, UniformRange.of(0));
        List<Value> changes = group.or("changes", Value::items, List.of());
        if (changes.size() > MAX_CHANGES) {
            throw changes.get(MAX_CHANGES).fault("more changes than the limit of " + MAX_CHANGES + " for a group");
        }
        return new UeGroup(
                IntStream.range(0, group.or("count", value -> whole(value, 1, MAX_UES), 1))
                        .mapToObj(i -> new UeRequest(
                                firstRnti + i,
                                request.transmissionMode(),
                                request.srPeriodMs(),
                                request.cqiPeriodMs(),
                                request.srsPeriodMs(),
                                false,
                                false))
                        .toList(),
                change(group, join),
                changes.stream()
                        .map(item -> onlySettingsAnd(item.section(), "at"))
                        .map(change -> change(change, after(join, change.get("at"))))
                        .toList(),
                group.find("leave").map(value -> after(join, value)).orElse(null));
    }

    /** Each period is checked on its own, so that a refusal names its line. */
    private static UeRequest request(Section group) {
        return new UeRequest(
                FIRST_RNTI,
                group.or("transmissionMode", value -> within(value, value.whole("tm"), 1, 7), 1),
                group.or(
                        "srPeriod",
                        value -> checked(value, () -> UeRequest.of(FIRST_RNTI, value.whole(), 0, 0))
                                .srPeriodMs(),
                        10),
                group.or(
                        "cqiPeriod",
                        value -> checked(value, () -> UeRequest.of(FIRST_RNTI, 0, value.whole(), 0))
                                .cqiPeriodMs(),
                        20),
                group.or(
                        "srsPeriod",
                        value -> checked(value, () -> UeRequest.of(FIRST_RNTI, 0, 0, value.whole()))
                                .srsPeriodMs(),
                        20),
                false,
                false);
    }

    private static Change change(Section keys, UniformRange tti) {
        Map<Setting, UniformRange> settings = new EnumMap<>(Setting.class);
        for (Setting setting : Setting.values()) {
            keys.find(setting.key).ifPresent(value -> settings.put(setting, range(value, end -> number(end, setting))));
        }
        Channel channel = keys.find("channel")
                .map(value -> checked(value, () -> Channel.parse(value.text())))
                .orElse(null);
        return new Change(tti, channel, settings);
    }

    private static Section onlySettingsAnd(Section section, String... others) {
        Stream<String> settings = Stream.concat(
                Stream.of("channel"), Arrays.stream(Setting.values()).map(setting -> setting.key));
        return section.only(Stream.concat(Arrays.stream(others), settings).toArray(String[]::new));
    }

    private static UniformRange after(UniformRange join, Value value) {
        UniformRange range = ttis(value);
        if (range.least() <= join.most()) {
            throw value.fault("TTI " + Limits.text(range.least()) + " is not after the group has joined, at TTI "
                    + Limits.text(join.most()));
        }
        return range;
    }

    private static UniformRange ttis(Value value) {
        return range(value, end -> whole(end, 0, Scenario.MAX_SUBFRAMES));
    }

    private static UniformRange range(Value value, ToDoubleFunction<Value> reader) {
        if (value.isScalar()) {
            return UniformRange.of(reader.applyAsDouble(value));
        }
        double[] ends = value.items().stream().mapToDouble(reader).sorted().toArray();
        if (ends.length != 2) {
            throw value.fault("a range has two ends, as in [0, 10.5], and this has " + ends.length);
        }
        return new UniformRange(ends[0], ends[1]);
    }

    private static double number(Value value, Setting setting) {
        if (value.number() < setting.least || value.number() > setting.most) {
            throw value.refusal(Limits.text(setting.least) + " to " + Limits.text(setting.most));
        }
        return value.number();
    }

    private static int whole(Value value, int least, int most) {
        return within(value, value.whole(), least, most);
    }

    private static int within(Value value, int number, int least, int most) {
        if (number < least || number > most) {
            throw value.refusal(least + " to " + most);
        }
        return number;
    }

    private static <T> T checked(Value value, Supplier<T> maker) {
        try {
            return maker.get();
        } catch (IllegalArgumentException refusal) {
            throw value.fault(String.valueOf(refusal.getMessage()));
        }
    }
}
