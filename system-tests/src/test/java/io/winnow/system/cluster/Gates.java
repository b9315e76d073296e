package io.winnow.system.cluster;

import static org.awaitility.Awaitility.await;

import io.winnow.system.harness.Child;
import io.winnow.system.harness.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A solver that notes each start in a ledger, and then waits until the test lets it go on. */
record Gates(Path folder) {
    record Start(int evaluation, String job, String token) {}

    Study study() throws IOException {
        return study(Study.FORRESTER);
    }

    /** It begins with each scheduler's directive to hold a job, which must stay a comment. */
    Study study(String ending) throws IOException {
        Files.createDirectories(folder);
        return new Study("""
                #SBATCH --hold
                #$ -h
                #PBS -h
                #BSUB -H
                echo "$WINNOW_EVALUATION $SLURM_JOB_ID$JOB_ID$PBS_JOBID$LSB_JOBID ${WINNOW_TOKEN:-no-token}" >>'%1$s/ledger'
                until [ -e '%1$s/all' ] || [ -e '%1$s/'$WINNOW_EVALUATION ]; do sleep 0.3; done
                """.formatted(folder) + ending);
    }

    /** @param gate an evaluation's number, or "all" */
    void open(String gate) throws IOException {
        Files.createFile(folder.resolve(gate));
    }

    /** Waits for at least so many. */
    List<Start> ledger(int starts) {
        return await()
                .atMost(Child.PATIENCE)
                .ignoreExceptions()
                .until(() -> Files.readAllLines(folder.resolve("ledger")), seen -> seen.size() >= starts)
                .stream()
                .map(line -> line.split(" ", 3))
                .map(words -> new Start(Integer.parseInt(words[0]), words[1], words[2]))
                .toList();
    }

    /** The first that ran this evaluation. */
    String job(int evaluation) {
        return ledger(1).stream()
                .filter(start -> start.evaluation() == evaluation)
                .findFirst()
                .orElseThrow()
                .job();
    }
}
