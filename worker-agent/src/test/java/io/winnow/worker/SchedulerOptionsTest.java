package io.winnow.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class SchedulerOptionsTest {
    @ParameterizedTest
    @CsvSource({
        "--scheduler torque, 'is not one of slurm, sge, pbs, lsf'",
        "--scheduler ./missing, not an executable file",
        "--submit-option=-x, needs --scheduler",
        "--scheduler pbs --submit-option aero, is no option",
        "--scheduler pbs --parallel-env smp, is for --scheduler sge",
        "--scheduler lsf --gpu-resource gpu, are for --scheduler sge or pbs",
        "--scheduler sge --memory-resource h_vmem, h_vmem/slot",
        "--scheduler pbs --memory-resource mem/slot, must be the name of a resource"
    })
    void aFlagThatWouldBeIgnoredOrMisreadIsRefused(String flags, String cause) {
        SchedulerOptions options = CommandLine.populateCommand(new SchedulerOptions(), flags.split(" "));

        assertThatThrownBy(options::scheduler).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({"-x, -x", "-l  a=b, -l|a=b", "-R select[a && b], -R|select[a && b]", "--comment=a b, --comment=a b"})
    void anOptionIsSplitOnlyFromItsValue(String option, String arguments) {
        assertThat(SchedulerOptions.arguments(option)).containsExactly(arguments.split("\\|"));
    }
}
