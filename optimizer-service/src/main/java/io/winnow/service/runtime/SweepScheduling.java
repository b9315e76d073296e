package io.winnow.service.runtime;

import io.winnow.model.text.Causes;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.task.ThreadPoolTaskSchedulerCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.scheduling.annotation.EnableScheduling;

/** Sweepers run again in a moment, so one that fails, as all do while the database is away, logs a single line. */
@Configuration(proxyBeanMethods = false)
@EnableScheduling
class SweepScheduling {
    private static final Logger LOG = LoggerFactory.getLogger(SweepScheduling.class);

    @Bean
    ThreadPoolTaskSchedulerCustomizer briefErrors() {
        return scheduler -> scheduler.setErrorHandler(thrown -> LOG.warn("A sweep failed: {}", Causes.of(thrown)));
    }
}
