package io.winnow.optimizer.kriging;

import com.sun.jna.NativeLibrary;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * OpenBLAS starts a thread for each core as it loads, and interrupts the process if one is refused. Only a variable of the
 * environment prevents that, and Java cannot set one, so the C library does, for the time of the loading. Solvers never
 * see it, since they get Java's own copy of the environment.
 */
final class OneBlasThread {
    private static final String VARIABLE = "OPENBLAS_NUM_THREADS";

    private OneBlasThread() {}

    static boolean during(BooleanSupplier loading) {
        // This also has Java take its copy now, if it has not yet.
        String given = System.getenv(VARIABLE);
        if ("1".equals(given)) {
            return loading.getAsBoolean();
        }
        set("1");
        try {
            return loading.getAsBoolean();
        } finally {
            set(given);
        }
    }

    private static void set(@Nullable String value) {
        NativeLibrary libc = NativeLibrary.getProcess();
        int status = value == null
                ? libc.getFunction("unsetenv").invokeInt(new Object[] {VARIABLE})
                : libc.getFunction("setenv").invokeInt(new Object[] {VARIABLE, value, 1});
        if (status != 0) {
            throw new IllegalStateException(VARIABLE + " cannot be set");
        }
    }
}
