package io.winnow.worker.batch;

import io.winnow.model.study.Resources;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Says a study's resources in Grid Engine's terms, most of which a site names for itself. */
public record GridEngineRequest(
        List<String> parallelEnvironments,
        @Nullable Resource memory,
        @Nullable Resource gpus) {

    /** @param perSlot whether Grid Engine multiplies the amount by the job's slots on a node */
    public record Resource(String name, boolean perSlot) {
        private static final Pattern FORM = Pattern.compile("([\\w.-]+)/(slot|node)");

        public static Resource parse(String text) {
            Matcher parts = FORM.matcher(text);
            if (!parts.matches()) {
                throw new IllegalArgumentException("'" + text
                        + "' must be a name and what the site counts it for, as in h_vmem/slot or mem_free/node");
            }
            return new Resource(parts.group(1), parts.group(2).equals("slot"));
        }
    }

    /** @param rules the allocation rule of each parallel environment, in the order of preference */
    List<String> options(Resources resources, Map<String, String> rules) throws IOException {
        JobSize size = JobSize.of(resources);
        List<String> options = new ArrayList<>();
        if (resources.partition() != null) {
            options.addAll(List.of("-q", resources.partition()));
        }
        if (size.seconds() != null) {
            options.addAll(List.of("-l", "h_rt=" + JobSize.clock(size.seconds())));
        }
        Resource memoryName = named(size.megabytes(), memory, "memory", "--memory-resource");
        Resource gpuName = named(resources.gpus(), gpus, "gpus", "--gpu-resource");
        long slotsPerNode = 1;
        if (size.cpus() > 1) {
            boolean divided = (memoryName != null && memoryName.perSlot()) || (gpuName != null && gpuName.perSlot());
            Map.Entry<String, String> chosen = rules.entrySet().stream()
                    .filter(entry -> fits(entry.getValue(), size, divided))
                    .findFirst()
                    .orElseThrow(() -> noEnvironment(size, rules));
            options.addAll(List.of("-pe", chosen.getKey(), Long.toString(size.cpus())));
            slotsPerNode = slotsPerNode(chosen.getValue(), size);
        }
        if (memoryName != null && size.megabytes() != null) {
            long each = JobSize.divideUp(size.megabytes(), memoryName.perSlot() ? slotsPerNode : 1);
            options.addAll(List.of("-l", memoryName.name() + "=" + each + "M"));
        }
        if (gpuName != null && resources.gpus() != null) {
            long shares = gpuName.perSlot() ? slotsPerNode : 1;
            if (resources.gpus() % shares != 0) {
                throw new IOException(gpuName.name() + " is counted for each slot, and resources.gpus, which is "
                        + resources.gpus() + ", cannot be divided among the " + shares + " slots of a node");
            }
            options.addAll(List.of("-l", gpuName.name() + "=" + resources.gpus() / shares));
        }
        return options;
    }

    /** Null if it is not asked for. */
    private static @Nullable Resource named(
            @Nullable Number amount, @Nullable Resource resource, String key, String flag) throws IOException {
        if (amount != null && resource == null) {
            throw new IOException("each site of Grid Engine has its own name for resources." + key
                    + ", so start the worker with " + flag);
        }
        return amount == null ? null : resource;
    }

    /** @param divided whether an amount for each node must be divided among its slots */
    private static boolean fits(String rule, JobSize size, boolean divided) {
        long each = slotsPerNode(rule, size);
        if (each == 0) {
            return size.nodes() == null && size.cpusPerTask() == 1 && !divided;
        }
        return size.cpus() % each == 0
                && each % size.cpusPerTask() == 0
                && (size.nodes() == null || size.cpus() / each == size.nodes());
    }

    /** Zero under the rules that take slots wherever they are free. See sge_pe(5). */
    private static long slotsPerNode(String rule, JobSize size) {
        if (rule.equals("$pe_slots")) {
            return size.cpus();
        }
        return rule.matches("\\d{1,9}") ? Long.parseLong(rule) : 0;
    }

    private static IOException noEnvironment(JobSize size, Map<String, String> rules) {
        String wanted = size.cpus() + " slots"
                + (size.nodes() == null ? ", with a known number on each node," : " on " + size.nodes() + " node(s)");
        return new IOException(
                rules.isEmpty()
                        ? "a job of " + size.cpus()
                                + " slots needs a parallel environment, so start the worker with --parallel-env"
                        : "no --parallel-env gives " + wanted + " by its allocation rule: " + rules);
    }
}
