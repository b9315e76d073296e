package io.winnow.system.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.system.harness.Child;
import io.winnow.system.harness.Manual;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the cluster page on three machines, each a network namespace that sees no other's home. */
class ClusterPageIT {
    private static final String PAGE = "docs/cluster.md";

    /** Its arguments are the test's folder, the machine's own home, and the script. */
    private static final String LOG_IN = """
            mount --bind "$1/hosts" /etc/hosts && mount --bind "$1/$2" /mnt && mount -t tmpfs none "$1"
            cd /mnt && HOME=/mnt exec sh -euc "$3"
            """;

    /** A bridge in the login node, and a wire from it to each node. */
    private static final String WIRE = """
            ip netns add $0-login
            ip -n $0-login link set lo up
            ip -n $0-login link add switch up type bridge
            ip -n $0-login address add 192.0.2.9/24 dev switch
            for n in 1 2; do
                ip netns add $0-node$n
                ip -n $0-login link add port$n up master switch type veth peer name eth0 netns $0-node$n
                ip -n $0-node$n address add 192.0.2.$n/24 dev eth0
                ip -n $0-node$n link set eth0 up
                ip -n $0-node$n link set lo up
            done
            """;

    private final String prefix = "winnow-" + UUID.randomUUID();

    @TempDir
    Path folder;

    private Child shell(String script) throws IOException {
        return new Child(folder, Map.of(), List.of("sh", "-euc", script, prefix));
    }

    private Child on(String machine, String script) throws IOException {
        return new Child(
                folder,
                Map.of(),
                List.of(
                        "ip",
                        "netns",
                        "exec",
                        prefix + "-" + machine,
                        "sh",
                        "-euc",
                        LOG_IN,
                        "sh",
                        folder.toString(),
                        machine,
                        script));
    }

    @Test
    void aStudyFinishesOverTlsWithNoSharedFolder() throws Exception {
        Child.require(
                Child.root() && shell("ip netns add $0 && ip netns delete $0").exit() == 0,
                "root, iproute2 and network namespaces");
        Path archive = Manual.archive();
        Files.copy(archive, Files.createDirectory(folder.resolve("login")).resolve(archive.getFileName()));
        Files.writeString(
                folder.resolve("hosts"),
                "127.0.0.1 localhost " + shell("hostname").ends(0).out() + "192.0.2.9 login1.example.org\n");
        try {
            shell(WIRE).ends(0);
            try (Child login = on("login", String.join("", Manual.scripts(PAGE).subList(0, 4)))) {
                Path settings = folder.resolve("login/winnow-node/env");
                await().atMost(Child.PATIENCE)
                        .until(() -> !login.alive() || (Files.exists(settings) && Files.size(settings) > 0));
                assertThat(login.alive()).as(login.err()).isTrue();
                shell("for n in 1 2; do mkdir node$n && cp -R login/winnow-node node$n; done")
                        .ends(0);
                String worker = Manual.script(PAGE, "java ").replace("java ", "exec java ");
                // Both have a part that the other lacks, so that neither can finish the study alone.
                try (Child first = on("node1", worker.replace("high=1,low=4", "high=1"));
                        Child second = on("node2", worker.replace("high=1,low=4", "low=4"))) {
                    assertThat(login.ends(0).out()).contains("completed (stop: target)");
                    assertThat(first.err()).contains("(high)", "succeeded");
                    assertThat(second.err()).contains("(low)", "succeeded");
                }
            }
        } finally {
            shell("for machine in login node1 node2; do ip netns delete $0-$machine || true; done")
                    .exit();
        }
    }
}
