package org.getlazy.docker.internal.daemon;

import com.github.dockerjava.core.util.CertificateUtils;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Security;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.text.Words;

/**
 * TLS from a folder of PEM files. docker-java's own reader falls back to plain HTTP when one is
 * missing.
 */
final class DockerTls {
  /** What {@link CertificateUtils} locks the key with. */
  private static final String STORE_PASSWORD = "docker";

  private DockerTls() {}

  static SSLContext read(Path folder) throws EngineException {
    try {
      // CertificateUtils asks for this provider by name.
      Security.addProvider(new BouncyCastleProvider());

      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(CertificateUtils.createTrustStore(Files.readString(folder.resolve("ca.pem"))));
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      boolean hasClientCertificate = Files.exists(folder.resolve("cert.pem"));
      keys.init(
          hasClientCertificate
              ? CertificateUtils.createKeyStore(
                  Files.readString(folder.resolve("key.pem")),
                  Files.readString(folder.resolve("cert.pem")))
              : null,
          STORE_PASSWORD.toCharArray());
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
      return context;
    } catch (IOException | GeneralSecurityException | RuntimeException e) {
      throw new EngineException(
          "no Docker daemon: its TLS files in %s cannot be used (%s). They are ca.pem, cert.pem and key.pem; DOCKER_CERT_PATH names their folder."
              .formatted(folder, Words.reason(e)),
          e);
    }
  }
}
