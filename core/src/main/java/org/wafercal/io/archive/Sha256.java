package org.wafercal.io.archive;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** The hash of content that comes in blocks. */
public final class Sha256 {
    private final MessageDigest digest;

    Sha256() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java runtime has SHA-256", e);
        }
    }

    public static String of(List<byte[]> blocks) {
        Sha256 hash = new Sha256();
        blocks.forEach(hash::add);
        return hash.toHex();
    }

    void add(byte[] block) {
        digest.update(block);
    }

    String toHex() {
        return HexFormat.of().formatHex(digest.digest());
    }
}
