package io.winnow.cli.hosting;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.rolling.FixedWindowRollingPolicy;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy;
import io.winnow.client.command.Commands;
import io.winnow.model.text.Causes;
import io.winnow.service.runtime.DiskSpace;
import java.io.IOException;
import java.nio.file.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.bridge.SLF4JBridgeHandler;

/** Sends the logs of the coordinator and its libraries to a file, rolled at 10 MB with seven older ones kept. */
final class LogFile {
    private LogFile() {}

    /**
     * News of a full disk goes to the terminal too. The file is then opened afresh, since after a failed write Logback would
     * drop lines for up to five minutes.
     */
    private static AppenderBase<ILoggingEvent> diskNews(RollingFileAppender<ILoggingEvent> file) {
        return new AppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
                Commands.say(event.getFormattedMessage());
                try {
                    file.openFile(file.getFile());
                } catch (IOException e) {
                    Commands.say("The log cannot be written: " + Causes.of(e));
                }
            }
        };
    }

    static void open(Path file) {
        SLF4JBridgeHandler.removeHandlersForRootLogger();
        SLF4JBridgeHandler.install();
        LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();

        PatternLayoutEncoder encoder = new PatternLayoutEncoder();
        encoder.setContext(context);
        encoder.setPattern("%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %logger{30}: %msg%n");
        encoder.start();

        RollingFileAppender<ILoggingEvent> appender = new RollingFileAppender<>();
        appender.setContext(context);
        appender.setFile(file.toString());
        appender.setEncoder(encoder);

        FixedWindowRollingPolicy older = new FixedWindowRollingPolicy();
        older.setContext(context);
        older.setParent(appender);
        older.setFileNamePattern(file.toString().replaceAll("[%()]", "\\\\$0") + ".%i");
        older.start();
        SizeBasedTriggeringPolicy<ILoggingEvent> whenFull = new SizeBasedTriggeringPolicy<>();
        whenFull.setContext(context);
        whenFull.start();
        appender.setRollingPolicy(older);
        appender.setTriggeringPolicy(whenFull);
        appender.start();

        AppenderBase<ILoggingEvent> diskNews = diskNews(appender);
        diskNews.setContext(context);
        diskNews.start();
        context.getLogger(DiskSpace.class).addAppender(diskNews);
        context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
        context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.WARN);
        context.getLogger("io.winnow").setLevel(Level.INFO);
        context.getLogger("org.flywaydb.core.internal.command").setLevel(Level.INFO);
    }
}
