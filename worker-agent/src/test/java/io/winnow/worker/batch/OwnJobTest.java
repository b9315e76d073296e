package io.winnow.worker.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnJobTest {
    @ParameterizedTest
    @CsvSource({
        "SGE_JOB_SPOOL_DIR JOB_ID NSLOTS PE_HOSTFILE SGE_TASK_ID TMPDIR, SGE_ROOT SGE_CELL SGE_QMASTER_PORT",
        "PBS_JOBID PBS_NODEFILE PBS_O_WORKDIR OMP_NUM_THREADS CUDA_VISIBLE_DEVICES, PBS_CONF_FILE PBS_SERVER",
        "LSB_JOBID LSB_HOSTS LSB_DJOB_HOSTFILE LS_SUBCWD, LSF_ENVDIR LSB_DEFAULTPROJECT",
        "SLURM_JOB_ID SLURM_NTASKS, SLURM_CONF",
        "'', TMPDIR OMP_NUM_THREADS QUEUE JOB_ID CUDA_VISIBLE_DEVICES"
    })
    void aJobsVariablesGoAndSettingsStay(String gone, String kept) {
        Map<String, String> environment = new HashMap<>();
        Stream.of((gone + " " + kept).strip().split(" ")).forEach(name -> environment.put(name, "1"));

        OwnJob.withhold(environment);

        assertThat(environment).containsOnlyKeys(kept.split(" "));
    }
}
