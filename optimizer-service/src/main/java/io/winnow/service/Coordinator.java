package io.winnow.service;

import io.winnow.model.api.StudyFile;
import io.winnow.model.study.StudyReader;
import io.winnow.service.runtime.Listener;
import io.winnow.service.runtime.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.io.support.ResourcePropertySource;

/** A running coordinator. */
public final class Coordinator implements AutoCloseable {
    private final ConfigurableApplicationContext context;

    private Coordinator(ConfigurableApplicationContext context) {
        this.context = context;
    }

    /** Migrates the database, and returns when the API answers. */
    public static Coordinator start(Settings settings) throws IOException {
        settings.database().check();
        return new Coordinator(application(settings).run());
    }

    static SpringApplication application(Settings settings) throws IOException {
        SpringApplication application = new SpringApplication(CoordinatorApplication.class);
        application.setEnvironment(environment(settings));
        application.setRegisterShutdownHook(false);
        application.setMainApplicationClass(Coordinator.class);
        application.addInitializers(context -> context.getBeanFactory().registerSingleton("settings", settings));
        return application;
    }

    private static StandardEnvironment environment(Settings settings) throws IOException {
        StandardEnvironment environment = new StandardEnvironment();
        MutablePropertySources sources = environment.getPropertySources();
        // Spring would take DEBUG, SERVER_PORT or an application.yml of the user's own for its settings.
        sources.remove(StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME);
        sources.addLast(new ResourcePropertySource("classpath:coordinator.properties"));
        Path uploads = Files.createDirectories(settings.uploads());
        // The study, its tables and an amendment's fields are parts too. Parts counts the files among them.
        int mostParts = StudyFile.MAX_FILES + 1000;
        long largestRequest = StudyFile.MAX_TOTAL_BYTES + 16L * StudyReader.MAX_BYTES;
        sources.addFirst(new MapPropertySource(
                "winnow",
                Map.of(
                        "spring.config.location",
                        "",
                        "server.address",
                        settings.listener().host(),
                        "server.port",
                        settings.listener().port(),
                        "server.tomcat.basedir",
                        uploads.toFile(),
                        "server.tomcat.max-part-count",
                        mostParts,
                        "server.tomcat.max-parameter-count",
                        mostParts + 100,
                        "server.tomcat.max-part-header-size",
                        "8KB",
                        "server.tomcat.max-http-form-post-size",
                        "16MB",
                        "spring.servlet.multipart.max-file-size",
                        StudyFile.MAX_TOTAL_BYTES + "B",
                        "spring.servlet.multipart.max-request-size",
                        largestRequest + "B")));
        sources.addFirst(new MapPropertySource(
                "disk",
                Map.of(
                        "management.metrics.system.diskspace.paths[0]",
                        settings.folder().toFile())));
        Listener.Tls tls = settings.listener().tls();
        if (tls != null) {
            sources.addFirst(new MapPropertySource(
                    "tls",
                    Map.of(
                            "server.ssl.certificate",
                                    tls.certificate().toAbsolutePath().toString(),
                            "server.ssl.certificate-private-key",
                                    tls.key().toAbsolutePath().toString())));
        }
        return environment;
    }

    public int port() {
        return context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
    }

    @Override
    public void close() {
        context.close();
    }
}
