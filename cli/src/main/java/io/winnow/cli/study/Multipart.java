package io.winnow.cli.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** A study and its folder as the body of a request. */
final class Multipart {
    private final String boundary = UUID.randomUUID().toString();
    private final List<BodyPublisher> pieces = new ArrayList<>();

    Multipart(LocalStudy study) throws IOException {
        head("name=study; filename*=UTF-8''study");
        pieces.add(BodyPublishers.ofByteArray(study.content()));
        for (Map.Entry<String, Path> file : study.files().entrySet()) {
            addFile(LocalStudy.executable(file.getValue()) ? "executable" : "file", file.getKey(), file.getValue());
        }
    }

    void addFile(String part, String path, Path file) throws IOException {
        head("name=" + part + "; filename*=UTF-8''"
                + URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("*", "%2A"));
        if (!Files.isDirectory(file)) {
            pieces.add(BodyPublishers.ofFile(file));
        }
    }

    void addField(String part, String value) {
        head("name=" + part);
        pieces.add(BodyPublishers.ofString(value));
    }

    private void head(String disposition) {
        pieces.add(BodyPublishers.ofString(
                "\r\n--" + boundary + "\r\nContent-Disposition: form-data; " + disposition + "\r\n\r\n"));
    }

    String contentType() {
        return "multipart/form-data; boundary=" + boundary;
    }

    /** Of unknown length, so that a file which grows on the way, such as a log, does not break the request. */
    BodyPublisher body() {
        return BodyPublishers.fromPublisher(BodyPublishers.concat(
                BodyPublishers.concat(pieces.toArray(BodyPublisher[]::new)),
                BodyPublishers.ofString("\r\n--" + boundary + "--\r\n")));
    }
}
