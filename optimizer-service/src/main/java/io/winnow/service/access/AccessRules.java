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

/** To submit a study is to run code as the workers, so everything but the probe needs a token, on loopback too. */
@Configuration(proxyBeanMethods = false)
class AccessRules {
    private static String[] adminOr(Role... roles) {
        return Stream.concat(Stream.of(Role.ADMIN), Stream.of(roles))
                .map(Role::name)
                .toArray(String[]::new);
    }

    @Bean
    SecurityFilterChain rules(
            HttpSecurity http,
            Tokens tokens,
            @Qualifier("handlerExceptionResolver") HandlerExceptionResolver problems) {
        // A browser never adds a bearer token by itself, so there is no request to forge.
        return http.csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .addFilterBefore(new BearerFilter(tokens, problems), AnonymousAuthenticationFilter.class)
                .authorizeHttpRequests(routes -> routes.dispatcherTypeMatchers(DispatcherType.ERROR)
                        .permitAll()
                        .requestMatchers("/actuator/health/**")
                        .permitAll()
                        .requestMatchers(
                                HttpMethod.GET, "/api/v1/studies/**", "/api/v1/workers", "/actuator/prometheus")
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
