package io.winnow.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.model.study.StudyDefinition;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What makes two runs the same one: the fidelity and the design, and at a noisy fidelity also the required outputs, which
 * tell its results apart. It is 128 bits of their SHA-256, so that the keys of a whole history take little memory.
 */
public record RunKey(long first, long second) {
    public static RunKey of(
            StudyDefinition study,
            String fidelity,
            Map<String, Object> variables,
            @Nullable Map<String, Double> outputs) {
        MessageDigest digest = sha256();
        add(digest, fidelity);
        study.variables().forEach(variable -> add(digest, variables.get(variable.name())));
        if (outputs != null && study.fidelity(fidelity).noisy()) {
            study.requiredOutputs().stream()
                    .filter(outputs::containsKey)
                    .forEach(name -> add(digest, outputs.get(name)));
        }
        ByteBuffer hash = ByteBuffer.wrap(digest.digest());
        return new RunKey(hash.getLong(), hash.getLong());
    }

    private static void add(MessageDigest digest, @Nullable Object value) {
        ByteBuffer head = ByteBuffer.allocate(1 + Long.BYTES);
        if (value instanceof Double number) {
            digest.update(head.put((byte) 'D').putDouble(number).array());
        } else if (value instanceof Long whole) {
            digest.update(head.put((byte) 'L').putLong(whole).array());
        } else {
            byte[] text = String.valueOf(value).getBytes(UTF_8);
            digest.update(head.put((byte) 'S').putLong(text.length).array());
            digest.update(text);
        }
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
