package io.winnow.cli.hosting;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.client.command.BadInput;
import io.winnow.client.command.Environment;
import io.winnow.client.disk.Disk;
import io.winnow.model.api.Role;
import io.winnow.model.text.Secrets;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The tokens that a coordinator makes valid when it starts. */
final class FirstTokens {
    private static final Pattern TOKEN = Pattern.compile("\\p{Graph}{20,200}");

    private FirstTokens() {}

    /** The admin's is the one in the file. The settings serve a deployment whose parts all start at once. */
    static Map<Role, String> read(Path adminFile) throws IOException {
        Map<Role, String> tokens = new EnumMap<>(Role.class);
        given("WINNOW_WORKER_TOKEN").ifPresent(token -> tokens.put(Role.WORKER, token));
        Optional<String> admin = given("WINNOW_ADMIN_TOKEN");
        if (admin.isPresent()) {
            Disk.writeDurably(adminFile, (admin.get() + "\n").getBytes(UTF_8));
        }
        String found = Disk.readOrCreate(adminFile, Secrets::generate);
        if (!TOKEN.matcher(found).matches()) {
            throw new BadInput(adminFile + " does not hold a token. Delete it to have a new one made.");
        }
        if (tokens.containsValue(found)) {
            throw new BadInput("WINNOW_WORKER_TOKEN must differ from the admin's token.");
        }
        tokens.put(Role.ADMIN, found);
        return tokens;
    }

    private static Optional<String> given(String setting) {
        Optional<String> token = Environment.setting(setting);
        if (token.isPresent() && !TOKEN.matcher(token.get()).matches()) {
            throw new BadInput(setting + " must be 20 to 200 characters, with no spaces.");
        }
        return token;
    }
}
