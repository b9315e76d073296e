package io.winnow.service.access;

import io.winnow.model.api.Role;
import jakarta.servlet.DispatcherType;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpMethod;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.web.servlet.HandlerExceptionResolver;

/** To submit a study is to run code as the workers, so all but the probe and the sign-in page needs a token. */
@Configuration(proxyBeanMethods = false)
class AccessRules {
    private static final String CONTENT_POLICY =
            "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    private static String[] adminOr(Role... roles) {
        return Stream.concat(Stream.of(Role.ADMIN), Stream.of(roles))
                .map(Role::name)
                .toArray(String[]::new);
    }

    @Bean
    SecurityFilterChain rules(
            HttpSecurity http,
            Tokens tokens,
            Sessions sessions,
            @Qualifier("handlerExceptionResolver") HandlerExceptionResolver problems) {
        // CallerFilter guards the cookie against forged requests.
        return http.csrf(AbstractHttpConfigurer::disable)
                .headers(headers -> headers.contentSecurityPolicy(policy -> policy.policyDirectives(CONTENT_POLICY)))
                .logout(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .sessionManagement(servlet -> servlet.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .addFilterBefore(new CallerFilter(tokens, sessions, problems), AnonymousAuthenticationFilter.class)
                .authorizeHttpRequests(routes -> routes.dispatcherTypeMatchers(
                                DispatcherType.ERROR, DispatcherType.ASYNC)
                        .permitAll()
                        .requestMatchers("/actuator/health/**")
                        .permitAll()
                        .requestMatchers(HttpMethod.GET, "/", "/assets/**", "/sign-in", "/session")
                        .permitAll()
                        .requestMatchers(HttpMethod.DELETE, "/session")
                        .permitAll()
                        .requestMatchers(
                                HttpMethod.GET,
                                "/api/v1/studies/**",
                                "/api/v1/workers",
                                "/api/v1/queues",
                                "/api/v1/attempts",
                                "/api/v1/events",
                                "/api/v1/activity",
                                "/v3/api-docs",
                                "/actuator/prometheus")
                        .hasAnyAuthority(adminOr(Role.SUBMITTER, Role.VIEWER))
                        .requestMatchers(
                                HttpMethod.POST, "/api/v1/studies/*/predictions", "/session", "/session/tickets")
                        .hasAnyAuthority(adminOr(Role.SUBMITTER, Role.VIEWER))
                        .requestMatchers("/api/v1/studies/**")
                        .hasAnyAuthority(adminOr(Role.SUBMITTER))
                        .requestMatchers("/api/v1/workers/*/**")
                        .hasAnyAuthority(adminOr(Role.WORKER))
                        .anyRequest()
                        .hasAnyAuthority(adminOr()))
                .exceptionHandling(denials -> denials.accessDeniedHandler((request, response, thrown) ->
                                problems.resolveException(request, response, null, thrown))
                        .authenticationEntryPoint((request, response, thrown) ->
                                problems.resolveException(request, response, null, thrown)))
                .build();
    }
}
