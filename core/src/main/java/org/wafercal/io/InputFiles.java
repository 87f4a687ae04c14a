package org.wafercal.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.wafercal.InputException;

/** Reads whole files, with errors that a user can act on. */
public final class InputFiles {
    /** Above a million two-port points with every digit. */
    static final int MAX_BYTES = 512 << 20;

    private InputFiles() {}

    public static byte[] read(Path file) {
        try {
            if (Files.isDirectory(file)) {
                throw new InputException(file + " is a folder. Give a file.");
            }
            if (Files.size(file) > MAX_BYTES) {
                throw new InputException(
                        file + " is larger than the limit of 512 MB. Check that it is the right file.");
            }
            return Files.readAllBytes(file);
        } catch (NoSuchFileException e) {
            throw new InputException(file + " does not exist. Check the path.", e);
        } catch (IOException e) {
            throw new InputException(
                    "%s cannot be read (%s). Check the path and its permissions.".formatted(file, reason(e)), e);
        }
    }

    /** A path as a kit or a recipe names it: absolute, or relative to that file's folder, with either slash. */
    public static Path resolve(Path folder, String path) {
        try {
            Path asWritten = folder.resolve(path);
            return Files.exists(asWritten) ? asWritten : folder.resolve(path.replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw new InputException(
                    "%s is not a path that this system can open (%s). Rename the file."
                            .formatted(Text.quote(path), e.getReason()),
                    e);
        }
    }

    /** In lower-case hexadecimal. */
    public static String sha256(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java runtime has SHA-256", e);
        }
    }

    static String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        return reason == null ? "no such place" : reason;
    }
}
