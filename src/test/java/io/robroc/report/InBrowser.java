package io.robroc.report;

import io.robroc.testing.Close;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a browser, and afterwards tries every menu of its page, on a phone too. */
abstract class InBrowser {
  @TempDir Path folder;
  Browser browser;

  @BeforeEach
  void start() {
    browser = new Browser(folder);
  }

  @AfterEach
  void workTheRestAndStop() {
    if (browser != null) {
      try (Browser closing = browser) {
        closing.workEveryMenu();
        closing.assertFitsAPhone();
        closing.assertPrintsOnA4();
        closing.assertNeedsNoPointer();
        closing.assertQuietAndOffline();
      }
    }
  }

  void assertDrawn(String chart, int series, int coordinate, List<Object> expected) {
    Close.assertClose(
        browser.drawn(chart, series, coordinate),
        expected.stream().mapToDouble(Double.class::cast).toArray(),
        1e-4);
  }
}
