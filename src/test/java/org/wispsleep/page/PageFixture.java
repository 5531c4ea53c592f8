package org.wispsleep.page;

import java.nio.file.Path;
import java.time.InstantSource;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.TestService;
import org.wispsleep.testing.Api;

/** One browser for all tests, and a new service for each test. */
abstract class PageFixture {
  static final String SETTINGS = TestService.SETTINGS + "    alerts: [{rule: left-bed}]\n";

  static Browser browser;

  /** JUnit closes what its root store holds when the run ends. */
  @RegisterExtension
  static final BeforeAllCallback SHARE_BROWSER =
      context ->
          browser =
              context
                  .getRoot()
                  .getStore(Namespace.GLOBAL)
                  .getOrComputeIfAbsent(
                      Browser.class,
                      key ->
                          new Browser(
                              Path.of("target", "downloads-" + UUID.randomUUID()).toAbsolutePath()),
                      Browser.class);

  TestService service;

  @BeforeEach
  void startService(@TempDir Path folder) {
    service = new TestService(folder, SETTINGS, InstantSource.system());
  }

  @AfterEach
  void checkConsole() {
    try {
      browser.leave();
    } finally {
      service.close();
    }
  }

  Api api() {
    return service.api();
  }

  void open(String view) {
    browser.open(api().address(), view);
  }
}
