package io.winnow.worker.batch;

import java.util.Map;
import java.util.regex.Pattern;

/** The variables that describe the job in which a worker itself runs. The jobs that it submits would take them for theirs. */
final class OwnJob {
    /** By the variable that shows a process to be in a job of Grid Engine, PBS or LSF. Their commands' settings stay. */
    private static final Map<String, Pattern> VARIABLES = Map.of(
            "SGE_JOB_SPOOL_DIR",
            Pattern.compile("SGE_(O_.*|TASK_.*|STD.*|JOB_.*|CWD_PATH|BINDING|CKPT_.*|HGR_.*|ACCOUNT|RSH_COMMAND)"
                    + "|JOB_(ID|NAME|SCRIPT)|N(SLOTS|HOSTS|QUEUES)|PE|PE_HOSTFILE|QUEUE|REQUEST|REQNAME|RESTARTED"),
            "PBS_JOBID",
            Pattern.compile("PBS_(O_.*|JOB.*|QUEUE|V?NODE.*|TASKNUM|MOMPORT|ENVIRONMENT|ACCOUNT|ARRAY.*|NP|NUM_.*"
                    + "|GPUFILE|WALLTIME)|NCPUS|OMP_NUM_THREADS"),
            "LSB_JOBID",
            Pattern.compile("LSB_(?!DEFAULT|NTRIES$|JOB_REPORT_MAIL$|(CONF|SHARE)DIR$).*|LS_(JOBPID|SUBCWD|EXEC.*)"));

    private static final Pattern OF_ANY_JOB =
            Pattern.compile("TMP|TMPDIR|ENVIRONMENT|(CUDA|ROCR)_VISIBLE_DEVICES.*|GPU_DEVICE_ORDINAL");

    private OwnJob() {}

    static void withhold(Map<String, String> environment) {
        if (environment.containsKey("SLURM_JOB_ID")) {
            environment.keySet().removeIf(name -> Slurm.withheld(name, true));
        }
        VARIABLES.forEach((sign, names) -> {
            if (environment.containsKey(sign)) {
                environment.keySet().removeIf(names.asMatchPredicate().or(OF_ANY_JOB.asMatchPredicate()));
            }
        });
    }
}
