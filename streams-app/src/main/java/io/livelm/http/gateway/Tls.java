package io.livelm.http.gateway;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.livelm.text.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** Makes a TLS context from PEM files. */
public final class Tls {
  private static final int MAX_FILE_BYTES = 1 << 20;
  private static final char[] NO_PASSWORD = {};

  private Tls() {}

  /**
   * A context that serves with this certificate chain. As a client it trusts the chain's
   * certificates and Java's own authorities, so instances that share a certificate or its issuer
   * trust each other.
   */
  public static SSLContext read(Path certificateFile, Path keyFile) {
    List<Certificate> chain = certificates(certificateFile);
    PrivateKey key = key(keyFile, chain.get(0).getPublicKey(), certificateFile);
    try {
      KeyStore own = emptyStore();
      own.setKeyEntry("own", key, NO_PASSWORD, chain.toArray(Certificate[]::new));
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(own, NO_PASSWORD);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), trusting(chain), null);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw new InputException(certificateFile + ": cannot be used for TLS: " + e.getMessage(), e);
    }
  }

  private static List<Certificate> certificates(Path file) {
    List<Certificate> chain = new ArrayList<>();
    try {
      CertificateFactory parser = CertificateFactory.getInstance("X.509");
      for (byte[] block : blocks(file, "CERTIFICATE")) {
        chain.add(parser.generateCertificate(new ByteArrayInputStream(block)));
      }
    } catch (GeneralSecurityException e) {
      throw new InputException(file + ": certificate " + (chain.size() + 1) + " is damaged", e);
    }
    if (chain.isEmpty()) {
      throw new InputException(file + ": --tls-cert needs a PEM file with BEGIN CERTIFICATE");
    }
    return chain;
  }

  private static PrivateKey key(Path file, PublicKey certified, Path certificateFile) {
    List<byte[]> blocks = blocks(file, "PRIVATE KEY");
    if (blocks.isEmpty()) {
      throw new InputException(
          file
              + ": --tls-key needs a PEM file with BEGIN PRIVATE KEY; convert an RSA, EC or"
              + " encrypted one with 'openssl pkcs8 -topk8 -nocrypt'");
    }
    String mismatch = file + ": is not the key of the first certificate in " + certificateFile;
    try {
      PrivateKey key =
          KeyFactory.getInstance(certified.getAlgorithm())
              .generatePrivate(new PKCS8EncodedKeySpec(blocks.get(0)));
      if (!arePair(key, certified)) {
        throw new InputException(mismatch);
      }
      return key;
    } catch (GeneralSecurityException e) {
      throw new InputException(mismatch, e);
    }
  }

  /** A wrong key would otherwise show only as handshakes that fail. */
  private static boolean arePair(PrivateKey key, PublicKey certified)
      throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            switch (key.getAlgorithm()) {
              case "RSA" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> key.getAlgorithm();
            });
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(certified);
    return signature.verify(signed);
  }

  private static List<byte[]> blocks(Path file, String label) {
    try (InputStream in = Files.newInputStream(file)) {
      return Pattern.compile("-----BEGIN " + label + "-----([^-]*)-----END")
          .matcher(new String(in.readNBytes(MAX_FILE_BYTES), ISO_8859_1))
          .results()
          .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
          .toList();
    } catch (IOException e) {
      throw InputException.of(file, e);
    } catch (IllegalArgumentException e) {
      throw new InputException(file + ": what follows BEGIN " + label + " is damaged", e);
    }
  }

  private static TrustManager[] trusting(List<Certificate> chain)
      throws GeneralSecurityException, IOException {
    TrustManagerFactory factory =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init((KeyStore) null);
    List<Certificate> trusted = new ArrayList<>(chain);
    trusted.addAll(
        List.of(((X509TrustManager) factory.getTrustManagers()[0]).getAcceptedIssuers()));
    KeyStore store = emptyStore();
    for (Certificate certificate : trusted) {
      store.setCertificateEntry(Integer.toString(store.size()), certificate);
    }
    factory.init(store);
    return factory.getTrustManagers();
  }

  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    return store;
  }
}
