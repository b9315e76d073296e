package io.winnow.service.access;

import io.winnow.model.api.Role;
import io.winnow.service.web.Locations;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** How a browser signs in: with a token, or by a link that works once. */
@RestController
class SessionRoutes {
    record Session(
            boolean signedIn,
            @Nullable String name,
            @Nullable Role role,
            List<String> pools,
            boolean ownStudies) {
        static Session of(Caller caller) {
            return new Session(
                    true,
                    caller.grant().name(),
                    caller.grant().role(),
                    caller.grant().pools(),
                    caller.grant().ownStudies());
        }
    }

    record Ticket(String ticket) {}

    private final Sessions sessions;

    SessionRoutes(Sessions sessions) {
        this.sessions = sessions;
    }

    @GetMapping("/session")
    Session current(HttpServletRequest request, HttpServletResponse response) {
        Optional<Caller> caller = sessions.find(request);
        if (caller.isPresent()) {
            sessions.secure(request, response);
        }
        return caller.map(Session::of).orElse(new Session(false, null, null, List.of(), false));
    }

    @PostMapping("/session")
    Session open(HttpServletRequest request, HttpServletResponse response) {
        sessions.open(Caller.current(), request, response);
        return Session.of(Caller.current());
    }

    @DeleteMapping("/session")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void close(HttpServletRequest request, HttpServletResponse response) {
        sessions.close(request, response);
    }

    @PostMapping("/session/tickets")
    @ResponseStatus(HttpStatus.CREATED)
    Ticket ticket() {
        return new Ticket(sessions.issueTicket(Caller.current()));
    }

    @GetMapping("/sign-in")
    ResponseEntity<Void> follow(
            @RequestParam(defaultValue = "") String ticket,
            @RequestParam(required = false) @Nullable UUID study,
            HttpServletRequest request,
            HttpServletResponse response) {
        Optional<Caller> holder = sessions.redeem(ticket);
        holder.ifPresent(caller -> sessions.open(caller, request, response));
        String page = study == null ? "/#/" : "/#/studies/" + study;
        if (holder.isEmpty() && sessions.find(request).isEmpty()) {
            page = ticket.isEmpty() ? "/#/sign-in" : "/#/sign-in?expired";
        }
        return ResponseEntity.status(HttpStatus.SEE_OTHER)
                .location(Locations.of(request, page))
                .build();
    }
}
