package io.cazac.compatibility;

import java.lang.reflect.Constructor;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Prints the commands and flags of the jar on its class path, from picocli's model. */
final class CommandListing {
    private CommandListing() {}

    public static void main(String[] arguments) throws Exception {
        Map<String, String> echoingEnvironment = new HashMap<>() {
            @Override
            public String get(Object variable) {
                return variable.toString();
            }
        };
        Object variables = constructor("EnvironmentDefaults", Map.class).newInstance(echoingEnvironment);
        print("cazac", new CommandLine(constructor("CazacCommand").newInstance()), (IDefaultValueProvider) variables);
    }

    private static Constructor<?> constructor(String name, Class<?>... parameters) throws ReflectiveOperationException {
        Constructor<?> constructor = Class.forName("io.cazac.cli." + name).getDeclaredConstructor(parameters);
        constructor.setAccessible(true);
        return constructor;
    }

    private static void print(String path, CommandLine command, IDefaultValueProvider variables) throws Exception {
        CommandSpec spec = command.getCommandSpec();
        System.out.println("command " + path);
        System.out.println(spec.args().stream()
                .filter(ArgSpec::required)
                .map(CommandListing::name)
                .collect(Collectors.joining(",", "required " + path + ": ", ""))
                .strip());
        for (PositionalParamSpec parameter : spec.positionalParameters()) {
            System.out.println("parameter " + path + " " + name(parameter) + ": arity " + parameter.arity());
        }
        for (OptionSpec option : spec.options()) {
            String variable = variables.defaultValue(option);
            for (String name : option.names()) {
                System.out.println("option " + path + " " + name + ": arity " + option.arity()
                        + (variable == null ? "" : ", " + variable));
            }
        }
        for (Map.Entry<String, CommandLine> subcommand : spec.subcommands().entrySet()) {
            print(path + " " + subcommand.getKey(), subcommand.getValue(), variables);
        }
    }

    private static String name(ArgSpec argument) {
        return argument instanceof OptionSpec option
                ? option.longestName()
                : "#" + ((PositionalParamSpec) argument).index();
    }
}
