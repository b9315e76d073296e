package io.winnow.worker.solver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TellingLineTest {
    /** The ends of real logs of SU2 8.5, OpenFOAM 1912, Python 3.11, libgfortran 5 and Open MPI 4.1, with shortened paths. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        su2-diverged          | SU2 has diverged
        su2-option            | Line 1 SOLVR: invalid option name. Check current SU2 options in config_template.cfg. Did you mean SOLVER?
        su2-mesh              | The SU2 mesh file named none.su2 was not found.
        openfoam              | Entry 'deltaT' not found in dictionary
        openfoam-under-python | Entry 'deltaT' not found in dictionary
        python                | ValueError: the chord is missing
        fortran               | Fortran runtime error: Index '11' of dimension 1
        fortran-segfault      | Segmentation fault
        mpirun-segfault       | mpirun noticed that process rank 0 with PID 0 on node vm exited on signal 11
        """)
    void findsTheReasonInARealLog(String name, String start) throws IOException {
        try (InputStream log = getClass().getResourceAsStream("logs/" + name + ".txt")) {
            assertThat(TellingLine.of(new String(log.readAllBytes(), UTF_8)).orElseThrow())
                    .startsWith(start);
        }
    }

    /** A tilde stands for a line's end. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        Error: the solver has diverged.~--------~MPI_ABORT was invoked on rank 0~-------- | Error: the solver has diverged.
        osc_ucx_component.c:375  Error: OSC UCX component query failed~negative volume    | negative volume
        negative volume~0 errors, 2 warnings~=======                                      | negative volume
        negative volume~Errors: 0                                                         | negative volume
        step 9, error = 0.25~time step continuity errors : sum local = 1~mesh is tangled  | mesh is tangled
        ERROR: 3 cells are inverted~Cleaning up~Run failed~Elapsed: 3 s                   | ERROR: 3 cells are inverted
        cannot open mesh.dat~Elapsed: 3 s                                                 | cannot open mesh.dat
        no mesh~Warning: error estimate is off~srun: error: n1: task 0: Exited with exit code 1 | no mesh
        ?[31mfatal: no licence?[0m~bye                                                    | fatal: no licence
        [1] --> FOAM FATAL ERROR: (openfam-2312)~[1] Negative temperature~[1]~[1] FOAM parallel run exiting | Negative temperature
        terminate called after throwing an instance of 'x'~  what():  bad cell~Aborted    | what():  bad cell
        forrtl: severe (174): SIGSEGV~Image PC Routine Line~solve 0040 Unknown            | forrtl: severe (174): SIGSEGV
        -------~MPI_ABORT was invoked on rank 0~with errorcode 1.~-------                 | MPI_ABORT was invoked on rank 0
        """)
    void passesOverWhatTellsLess(String log, String line) {
        assertThat(TellingLine.of(log.replace('~', '\n'))).contains(line);
    }

    @Test
    void anErrorThatTheSolverLongOutlivedIsNotTheCause() {
        assertThat(TellingLine.of("error: no cache\n" + "iterating\n".repeat(100) + "negative volume"))
                .contains("negative volume");
    }

    @Test
    void aLogWithoutWordsGivesNone() {
        assertThat(TellingLine.of("\n-----\n  \n")).isEmpty();
    }
}
