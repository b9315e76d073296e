package io.winnow.service.web;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.apache.coyote.ActionCode;

/**
 * Hangs up on a kept file that has been told to come later. Tomcat reads any other refused body to its end, but a farm's
 * files would then hold the threads that heartbeats need.
 */
final class BusyValve extends ValveBase {
    BusyValve() {
        super(true);
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        getNext().invoke(request, response);
        if (response.getStatus() == HttpServletResponse.SC_SERVICE_UNAVAILABLE
                && request.getRequestURI().endsWith("/kept")
                && request.getContentLengthLong() < 0) {
            request.getCoyoteRequest().action(ActionCode.DISABLE_SWALLOW_INPUT, null);
        }
    }
}
