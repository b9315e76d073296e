package io.winnow.system.compatibility;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.winnow.cli.Winnow;
import io.winnow.model.PublicApi;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;

/** What programs may rely on, as lines of text. */
final class Surface {
    private Surface() {}

    /** Each command, and each of its flags. */
    static List<String> commands() {
        return commands(new CommandLine(Winnow.class)).sorted().toList();
    }

    private static Stream<String> commands(CommandLine command) {
        String name = command.getCommandSpec().qualifiedName();
        return Stream.concat(
                command.getCommandSpec().options().stream()
                        .flatMap(option -> Stream.of(option.names())
                                .map(flag -> name + " " + flag + (option.arity().min() > 0 ? " VALUE" : ""))),
                command.getSubcommands().values().stream().flatMap(Surface::commands));
    }

    static List<String> java() {
        return new ClassFileImporter()
                .importPackages("io.winnow.model", "io.winnow.optimizer").stream()
                        .map(JavaClass::reflect)
                        .filter(Surface::marked)
                        .flatMap(Surface::members)
                        .sorted()
                        .toList();
    }

    private static boolean marked(Class<?> type) {
        return Modifier.isPublic(type.getModifiers()) && type.getNestHost().isAnnotationPresent(PublicApi.class);
    }

    private static Stream<String> members(Class<?> type) {
        Stream<String> calls = Stream.<Executable>concat(
                        Stream.of(type.getConstructors()), Stream.of(type.getDeclaredMethods()))
                .filter(call -> Modifier.isPublic(call.getModifiers()) && !call.isSynthetic())
                .filter(call -> !(call instanceof Method
                        && Set.of("equals", "hashCode", "toString").contains(call.getName())))
                .map(Executable::toGenericString);
        return Stream.of(
                        Stream.of(type.getName()),
                        Stream.of(type.getInterfaces())
                                .map(parent -> type.getName() + " implements " + parent.getName()),
                        Stream.of(type.getFields()).map(Field::toGenericString),
                        calls)
                .flatMap(lines -> lines)
                .filter(line -> Pattern.compile("(?:[a-z]+\\.)+[A-Z][\\w$]*")
                        .matcher(line)
                        .results()
                        .allMatch(name -> promised(name.group())))
                .map(line -> line.replaceAll("public |final |java\\.(lang|util)\\.", ""));
    }

    private static boolean promised(String name) {
        try {
            return name.startsWith("java.") || marked(Class.forName(name));
        } catch (ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }
}
