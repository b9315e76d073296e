package io.winnow.service.access;

import io.winnow.service.web.Refused;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/**
 * Holds a token that is limited to its own studies to them. It stands before every route of the API and refuses
 * whatever it does not know to be allowed, so a new route needs no check of its own.
 */
@Configuration(proxyBeanMethods = false)
class OwnStudiesRule implements WebMvcConfigurer, HandlerInterceptor {
    private static final String STUDY = "/api/v1/studies/{id}";
    private static final Set<String> READS = Set.of("GET", "HEAD", "OPTIONS");
    private static final Set<String> CHANGE_NO_STUDY = Set.of("POST /api/v1/studies", "POST " + STUDY + "/predictions");

    private record Holding(String pool, @Nullable String owner) {}

    private final JdbcClient sql;

    OwnStudiesRule(JdbcClient sql) {
        this.sql = sql;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns("/api/**");
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (READS.contains(request.getMethod()) || !Caller.current().grant().ownStudies()) {
            return true;
        }
        String route = String.valueOf(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE));
        if (CHANGE_NO_STUDY.contains(request.getMethod() + " " + route)) {
            return true;
        }
        if (!route.startsWith(STUDY)
                || !(request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> path)) {
            throw refusal("");
        }
        requireOwner(Refused.ifIllegal("id", () -> UUID.fromString(String.valueOf(path.get("id")))));
        return true;
    }

    /** A study's owner never changes, so this needs no lock. */
    private void requireOwner(UUID id) {
        Holding study = sql.sql("select pool, owner from study where id = ?")
                .param(id)
                .query((row, index) -> new Holding(row.getString("pool"), row.getString("owner")))
                .optional()
                .orElseThrow(() -> Refused.notFound("study " + id));
        Caller caller = Caller.current();
        caller.requirePool(study.pool());
        if (!caller.grant().name().equals(study.owner())) {
            throw refusal(
                    " Study " + id + (study.owner() == null ? " has no owner." : " belongs to " + study.owner() + "."));
        }
    }

    private static Refused refusal(String more) {
        return new Refused(
                HttpStatus.FORBIDDEN,
                "This token can change only the studies of "
                        + Caller.current().grant().name() + "." + more);
    }
}
