package io.winnow.service.access;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.regex.Pattern;
import org.springframework.security.web.firewall.FirewalledRequest;
import org.springframework.security.web.firewall.HttpFirewall;
import org.springframework.security.web.firewall.RequestRejectedException;
import org.springframework.security.web.firewall.RequestRejectedHandler;
import org.springframework.security.web.firewall.StrictHttpFirewall;
import org.springframework.stereotype.Component;

/**
 * Spring's strict firewall, except that a kept file's name may hold any character. The route is settled before the name
 * begins, and the name is only a key in the database.
 */
@Component
class Firewall implements HttpFirewall, RequestRejectedHandler {
    private static final Pattern KEPT_FILE =
            Pattern.compile("/api/v1/studies/[\\p{XDigit}-]+/evaluations/\\d+/files/.+");

    private final StrictHttpFirewall strict = new StrictHttpFirewall();
    private final StrictHttpFirewall anyName = new StrictHttpFirewall();

    Firewall() {
        anyName.getEncodedUrlBlocklist().clear();
        anyName.getDecodedUrlBlocklist().clear();
    }

    @Override
    public FirewalledRequest getFirewalledRequest(HttpServletRequest request) {
        String route =
                request.getRequestURI().substring(request.getContextPath().length());
        return (KEPT_FILE.matcher(route).matches() ? anyName : strict).getFirewalledRequest(request);
    }

    @Override
    public HttpServletResponse getFirewalledResponse(HttpServletResponse response) {
        return strict.getFirewalledResponse(response);
    }

    @Override
    public void handle(HttpServletRequest request, HttpServletResponse response, RequestRejectedException thrown)
            throws IOException {
        response.sendError(HttpServletResponse.SC_BAD_REQUEST, thrown.getMessage());
    }
}
