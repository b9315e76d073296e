package io.winnow.model.study;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.Nulls;
import io.winnow.model.PublicApi;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One way to evaluate a design.
 *
 * @param cost what one run counts against {@link Stop#cost()}
 * @param command null for an external fidelity
 * @param timeout how long a run may take; no limit when null
 * @param parallel the most runs in flight at once; no limit when null
 * @param keep patterns of the output files that go to the coordinator
 * @param noisy whether two runs of one design may give different outputs
 * @param noise the standard deviation of the first objective between such runs, if it is known
 * @param resources for a worker that makes each run a job of a scheduler
 * @param lacks outputs that the study needs, and that this solver cannot give
 * @param gradients the outputs whose gradients the solver gives. Its cost includes them
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
@JsonIgnoreProperties(value = "external", allowGetters = true)
@PublicApi
public record Fidelity(
        String name,
        double cost,
        @Nullable String command,
        @Nullable Duration timeout,
        @Nullable Integer parallel,
        List<String> keep,

        @JsonInclude(JsonInclude.Include.NON_DEFAULT) @JsonSetter(nulls = Nulls.AS_EMPTY)
        boolean noisy,

        @Nullable Double noise,
        @Nullable Resources resources,
        @JsonUnwrapped Wiring wiring,
        List<String> lacks,
        List<String> gradients) {
    /** The form of a fidelity's name and of a pool's, which together name a queue. */
    public static final Pattern QUEUE_NAME = Pattern.compile("[a-z0-9-]{1,64}");

    private static final String NOT_RUN = "has no meaning for an external fidelity, which Winnow does not run";

    public Fidelity(
            String name,
            double cost,
            @Nullable String command,
            @Nullable Duration timeout,
            @Nullable Integer parallel,
            @Nullable List<String> keep,
            boolean noisy,
            @Nullable Double noise,
            @Nullable Resources resources,
            @Nullable Wiring wiring,
            @Nullable List<String> lacks,
            @Nullable List<String> gradients) {
        this.gradients = List.copyOf(requireNonNullElse(gradients, List.of()));
        this.lacks = List.copyOf(requireNonNullElse(lacks, List.of()));
        this.resources = resources;
        this.noisy = noisy;
        this.noise = noise;
        this.wiring = requireNonNullElse(wiring, Wiring.NONE);
        this.name = name;
        this.cost = cost;
        this.command = command;
        this.timeout = timeout;
        this.parallel = parallel;
        this.keep = List.copyOf(requireNonNullElse(keep, List.of()));
        new Checks()
                .queueName("name", name)
                .positive("cost", cost)
                .that(command == null || !command.isBlank(), "command", "must not be empty")
                .that(command == null || command.indexOf('\0') < 0, "command", "must not hold a NUL character")
                .positive("timeout", timeout)
                .positive("parallel", parallel)
                .positive("noise", noise)
                .that(noisy || noise == null, "noise", "cannot be given for a fidelity that is not noisy")
                .patterns("keep", this.keep, "the run's folder")
                .globs("keep", this.keep)
                .that(command != null || timeout == null, "timeout", NOT_RUN)
                .that(command != null || parallel == null, "parallel", NOT_RUN)
                .that(command != null || resources == null, "resources", NOT_RUN)
                .that(command != null || this.keep.isEmpty(), "keep", NOT_RUN)
                .that(
                        command != null || this.wiring.equals(this.wiring.forGivenResults()),
                        "",
                        "is external, so of the keys that wire a solver it can have only sentinel, accept and derived outputs")
                .orThrow();
    }

    /** One that gives every output, and no gradients. */
    public Fidelity(
            String name,
            double cost,
            @Nullable String command,
            @Nullable Duration timeout,
            @Nullable Integer parallel,
            @Nullable List<String> keep,
            boolean noisy,
            @Nullable Double noise,
            @Nullable Resources resources,
            @Nullable Wiring wiring) {
        this(name, cost, command, timeout, parallel, keep, noisy, noise, resources, wiring, null, null);
    }

    /** One that speaks Winnow's own protocol and keeps no files. */
    public Fidelity(String name, double cost, String command, @Nullable Duration timeout, @Nullable Integer parallel) {
        this(name, cost, command, timeout, parallel, null, false, null, null, null);
    }

    /** The same, with the gradients of these outputs. */
    public Fidelity withGradients(List<String> outputs) {
        return new Fidelity(
                name, cost, command, timeout, parallel, keep, noisy, noise, resources, wiring, lacks, outputs);
    }

    /** Whether its runs have this output, if the study needs it. */
    public boolean gives(String output) {
        return lacks.isEmpty() || lacks.stream().noneMatch(output::equalsIgnoreCase);
    }

    /** As it is run: without the output rules and accept rules that need what it lacks. */
    public Fidelity asRun() {
        return lacks.isEmpty()
                ? this
                : new Fidelity(
                        name,
                        cost,
                        command,
                        timeout,
                        parallel,
                        keep,
                        noisy,
                        noise,
                        resources,
                        new LackedOutputs(this).wiring(),
                        null,
                        gradients);
    }

    /** Whether a person or a script posts its results. */
    @JsonProperty
    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
    public boolean external() {
        return command == null;
    }
}
