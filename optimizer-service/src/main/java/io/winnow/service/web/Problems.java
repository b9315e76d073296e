package io.winnow.service.web;

import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.text.Causes;
import jakarta.servlet.http.HttpServletResponse;
import java.util.stream.Collectors;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.apache.tomcat.util.http.fileupload.impl.FileCountLimitExceededException;
import org.apache.tomcat.util.http.fileupload.impl.FileSizeLimitExceededException;
import org.apache.tomcat.util.http.fileupload.impl.SizeLimitExceededException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.TypeMismatchException;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.firewall.RequestRejectedException;
import org.springframework.transaction.TransactionException;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.multipart.MaxUploadSizeExceededException;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;
import org.springframework.web.util.DisconnectedClientHelper;

/** Answers every failure as RFC 9457 has it. */
@RestControllerAdvice
class Problems extends ResponseEntityExceptionHandler {
    private static final Logger LOG = LoggerFactory.getLogger(Problems.class);

    @ExceptionHandler
    ProblemDetail invalid(InvalidStudyException thrown) {
        ProblemDetail problem = ProblemDetail.forStatusAndDetail(HttpStatus.BAD_REQUEST, thrown.getMessage());
        problem.setTitle("The input is not valid");
        problem.setProperty("faults", thrown.faults());
        return problem;
    }

    @ExceptionHandler
    ProblemDetail badUpload(MultipartException thrown) {
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.BAD_REQUEST, "The upload cannot be read: " + Causes.of(thrown));
    }

    @ExceptionHandler
    ProblemDetail denied(AuthenticationException thrown, HttpServletResponse response) {
        response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.UNAUTHORIZED, "The token is missing or wrong. Send it as 'Authorization: Bearer TOKEN'.");
    }

    @ExceptionHandler
    ProblemDetail forbidden(AccessDeniedException thrown) {
        return ProblemDetail.forStatusAndDetail(HttpStatus.FORBIDDEN, "The token's role does not allow this.");
    }

    @Override
    protected ResponseEntity<Object> handleMaxUploadSizeExceededException(
            MaxUploadSizeExceededException thrown, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        return ResponseEntity.status(status).body(Refused.tooManyFiles().getBody());
    }

    /** Tomcat's word for a query or a form that it cannot parse, or that passes its limits. */
    @ExceptionHandler
    ProblemDetail unparsed(InvalidParameterException thrown) {
        return thrown.getCause() instanceof FileCountLimitExceededException
                        || thrown.getCause() instanceof SizeLimitExceededException
                        || thrown.getCause() instanceof FileSizeLimitExceededException
                ? Refused.tooManyFiles().getBody()
                : unreadable(thrown);
    }

    @ExceptionHandler(RequestRejectedException.class)
    ProblemDetail unreadable(RuntimeException thrown) {
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.BAD_REQUEST, "The request cannot be read: " + Causes.of(thrown));
    }

    @ExceptionHandler({DataAccessException.class, TransactionException.class})
    ProblemDetail unavailable(RuntimeException thrown) {
        LOG.warn("A request failed in the database: {}", Causes.of(thrown));
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.SERVICE_UNAVAILABLE, "The database could not serve the request. Try again.");
    }

    @ExceptionHandler
    @Nullable
    ProblemDetail unexpected(Exception thrown) {
        if (DisconnectedClientHelper.isClientDisconnectedException(thrown)) {
            return null;
        }
        LOG.error("A request failed", thrown);
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.INTERNAL_SERVER_ERROR, "The coordinator failed. Its log has the cause.");
    }

    @Override
    protected ResponseEntity<Object> handleHttpMessageNotReadable(
            HttpMessageNotReadableException thrown, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        String cause = thrown.getMostSpecificCause() instanceof NullPointerException
                ? "a field is missing"
                : thrown.getCause() == null ? "it is empty" : Causes.of(thrown);
        return answer(status, "The body cannot be read: " + cause);
    }

    @Override
    protected ResponseEntity<Object> handleTypeMismatch(
            TypeMismatchException thrown, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        return answer(status, "'" + thrown.getValue() + "' is not a valid " + thrown.getPropertyName() + ".");
    }

    @Override
    protected ResponseEntity<Object> handleMethodArgumentNotValid(
            MethodArgumentNotValidException thrown, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        return answer(
                status,
                thrown.getFieldErrors().stream()
                        .map(fault -> "'" + fault.getRejectedValue() + "' is not a valid " + fault.getField() + ".")
                        .collect(Collectors.joining(" ")));
    }

    private static ResponseEntity<Object> answer(HttpStatusCode status, String detail) {
        return ResponseEntity.status(status).body(ProblemDetail.forStatusAndDetail(status, detail));
    }
}
