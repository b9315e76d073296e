package io.winnow.service.web;

import io.winnow.service.runtime.Settings;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.stereotype.Component;

/** Which paths Tomcat takes, and how it refuses the others. */
@Component
class TomcatSetup implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {
    private final String basePath;

    TomcatSetup(Settings settings) {
        basePath = settings.listener().basePath();
    }

    @Override
    public void customize(TomcatServletWebServerFactory factory) {
        factory.setContextPath(basePath);
        // A kept file's name may hold any of these. No path is ever looked up on a disk.
        factory.addConnectorCustomizers(connector -> {
            connector.setProperty("relaxedPathChars", AddressFilter.UNESCAPED_BY_PROXIES);
            connector.setAllowBackslash(true);
            connector.setEncodedReverseSolidusHandling("passthrough");
        });
        factory.addContextCustomizers(context -> {
            context.setUseRelativeRedirects(true);
            context.getPipeline().addValve(new BusyValve());
            context.getParent().getPipeline().addValve(new ProblemValve(basePath));
        });
    }
}
