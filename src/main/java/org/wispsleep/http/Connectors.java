package org.wispsleep.http;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.wispsleep.error.UserException;
import org.wispsleep.settings.HttpSettings;
import org.wispsleep.settings.Tls;

/** Makes the one socket that the service listens on, with or without TLS. */
final class Connectors {
  private static final int ACCEPT_QUEUE = 1024;

  private Connectors() {}

  static ServerConnector of(
      Server server, HttpConfiguration http, HttpSettings settings, IdleConnections idle) {
    http.setSendServerVersion(false);
    // The cache would take about 100 kB for each connection.
    http.setHeaderCacheSize(0);
    HttpConnectionFactory plain = new HttpConnectionFactory(http);
    plain.addEventListener(idle);
    Tls tls = settings.tls();
    ServerConnector connector;
    if (tls == null) {
      connector = new ServerConnector(server, plain);
    } else {
      // The client checks the name against the certificate; Jetty's second check only refuses
      // addresses.
      http.addCustomizer(new SecureRequestCustomizer(false));
      connector = new ServerConnector(server, keys(tls), plain);
    }
    connector.getSelectorManager().addEventListener(idle);
    connector.setAcceptQueueSize(ACCEPT_QUEUE);
    connector.setHost(settings.host());
    connector.setPort(settings.port());
    return connector;
  }

  private static SslContextFactory.Server keys(Tls tls) {
    try {
      KeyStore store = KeyStore.getInstance(tls.keyStore().toFile(), tls.password().toCharArray());
      boolean hasKey = false;
      for (String alias : Collections.list(store.aliases())) {
        hasKey |= store.isKeyEntry(alias);
      }
      if (!hasKey) {
        throw new IOException("it holds no private key");
      }
      SslContextFactory.Server factory = new SslContextFactory.Server();
      factory.setKeyStore(store);
      factory.setKeyStorePassword(tls.password());
      return factory;
    } catch (IOException | GeneralSecurityException e) {
      throw UserException.invalid(
          "cannot use http.tls.keyStore "
              + tls.keyStore()
              + " ("
              + e.getMessage()
              + "); it must be a PKCS #12 file that http.tls.password opens",
          e);
    }
  }
}
