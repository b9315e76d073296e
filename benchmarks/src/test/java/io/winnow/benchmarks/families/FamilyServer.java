package io.winnow.benchmarks.families;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gives the families' values to the peers, which are not written in Java. It answers each line of its input with one.
 *
 * <ul>
 *   <li>{@code families} gives the name, variables, budget, low fidelity's cost and flaw of each, and whether it is reported.
 *   <li>{@code FAMILY SEED low|high X...} gives the value and the regret of a design.
 *   <li>{@code fronts} names the reported families with several objectives.
 *   <li>{@code front FAMILY SEED} gives the variables, the budget, the number of constraints, and then the reference point.
 *   <li>{@code front FAMILY SEED X...} gives a design's objectives at the high fidelity, and then its constraints.
 *   <li>{@code adjoints} names the reported families with gradients.
 *   <li>{@code adjoint FAMILY SEED} gives the number of outputs, the budget, the target, and then the start.
 *   <li>{@code adjoint FAMILY SEED value|gradient X...} gives a design's merit and outputs, or one gradient after the other.
 * </ul>
 */
public final class FamilyServer {
    private static final Map<String, AdjointInstance> ADJOINTS = new HashMap<>();

    private FamilyServer() {}

    public static void main(String[] arguments) throws IOException {
        Map<String, Instance> instances = new HashMap<>();
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            String[] words = line.split(" ", -1);
            if (words[0].equals("families")) {
                System.out.println(
                        Family.all().stream().map(FamilyServer::describe).collect(Collectors.joining(";")));
                continue;
            }
            if (words[0].startsWith("front") || words[0].startsWith("adjoint")) {
                System.out.println((words[0].startsWith("front") ? front(words) : adjoint(words))
                        .stream().map(String::valueOf).collect(Collectors.joining(" ")));
                continue;
            }
            Instance instance = instances.computeIfAbsent(
                    words[0] + " " + words[1], key -> Family.named(words[0]).draw(Long.parseLong(words[1])));
            double[] x = Arrays.stream(words)
                    .skip(3)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            System.out.println(instance.run(words[2].equals("high"), x) + " " + instance.regret(x));
        }
    }

    private static List<?> front(String[] words) {
        if (words.length == 1) {
            return FrontFamily.REPORTED.stream().map(FrontFamily::name).toList();
        }
        FrontInstance instance = FrontFamily.named(words[1]).draw(Long.parseLong(words[2]));
        TradeOff problem = instance.problem();
        double[] x =
                Arrays.stream(words).skip(3).mapToDouble(Double::parseDouble).toArray();
        return x.length > 0
                ? Arrays.stream(instance.run(true, x)).boxed().toList()
                : Stream.concat(
                                Stream.of(problem.dimension(), instance.family().budget(), problem.constraints()),
                                problem.reference().stream())
                        .toList();
    }

    private static List<?> adjoint(String[] words) {
        if (words.length == 1) {
            return AdjointFamily.REPORTED.stream().map(AdjointFamily::name).toList();
        }
        AdjointFamily family = AdjointFamily.named(words[1]);
        AdjointInstance instance =
                ADJOINTS.computeIfAbsent(words[1] + " " + words[2], key -> family.draw(Long.parseLong(words[2])));
        double[] x =
                Arrays.stream(words).skip(4).mapToDouble(Double::parseDouble).toArray();
        double[][] parts = words.length == 3
                ? new double[][] {
                    {
                        family.constrained() ? 2 : 1,
                        family.landscapes().budget() * family.costWithAdjoints(),
                        instance.target()
                    },
                    instance.start()
                }
                : words[3].equals("value")
                        ? new double[][] {{instance.merit(x)}, instance.run(true, x)}
                        : instance.gradients(true, x);
        return Arrays.stream(parts).flatMapToDouble(Arrays::stream).boxed().toList();
    }

    private static String describe(Family family) {
        return Stream.of(
                        family.name(),
                        family.dimension(),
                        family.budget(),
                        family.lowCost(),
                        family.flaw(),
                        Family.REPORTED.contains(family))
                .map(String::valueOf)
                .collect(Collectors.joining(" "));
    }
}
