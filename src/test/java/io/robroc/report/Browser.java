package io.robroc.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.robroc.testing.Run;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium, on one report at a time. */
final class Browser implements AutoCloseable {
  private static final File CHROMIUM = new File("/usr/bin/chromium");
  private static final File DRIVER = new File("/usr/bin/chromedriver");

  private final ChromeDriver driver;

  Browser(Path downloads) {
    assumeTrue(
        CHROMIUM.canExecute() && DRIVER.canExecute(),
        "skipped: Debian's chromium and chromium-driver are absent");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(CHROMIUM)
            .addArguments(
                "--headless",
                "--no-sandbox",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--window-size=1280,900");
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    options.setExperimentalOption(
        "prefs",
        Map.of(
            "download.default_directory",
            downloads.toString(),
            "profile.default_content_setting_values.automatic_downloads",
            1));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(DRIVER).build(), options);
  }

  void open(Run run) {
    driver.get(run.succeeded().output().resolve("report.html").toUri().toString());
  }

  Object script(String code, Object... arguments) {
    return driver.executeScript(code, arguments);
  }

  String text(String selector) {
    return (String)
        script(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.innerText).join('\\n')",
            selector);
  }

  void choose(String menu, String option) {
    driver.findElement(By.id(menu)).findElements(By.tagName("option")).stream()
        .filter(each -> each.getText().equals(option))
        .findFirst()
        .orElseThrow()
        .click();
  }

  /** Picks the last option of every menu, those that appear meanwhile too. */
  void workEveryMenu() {
    script(
        "for (let k = 0, menu; (menu = document.querySelectorAll('select')[k]); k++) {"
            + " menu.selectedIndex = menu.length - 1; menu.onchange(); }");
  }

  /** The text of each cell of a table's body, by row. One under a chart is opened first. */
  List<List<String>> cells(String table) {
    List<?> rows =
        (List<?>)
            script(
                "document.querySelectorAll('details.short').forEach(d => d.fill()); return"
                    + " [...document.getElementById(arguments[0]).tBodies[0].rows].map(row =>"
                    + " [...row.cells].map(cell => cell.textContent))",
                table);
    return rows.stream()
        .map(row -> ((List<?>) row).stream().map(String::valueOf).toList())
        .toList();
  }

  /** The texts that a chart shows. */
  List<String> labels(String chart) {
    return ((List<?>)
            script(
                "return [...document.querySelectorAll(`#${arguments[0]} text`)].map(e =>"
                    + " e.textContent)",
                chart))
        .stream().map(String::valueOf).toList();
  }

  /** An expression in the options {@code o} of a chart. */
  Object option(String chart, String expression) {
    return script(
        "const o = echarts.getInstanceByDom(document.getElementById(arguments[0])).getOption();"
            + " return "
            + expression,
        chart);
  }

  /** The value of an expression at the width of a phone, or on paper. */
  Object inLayout(boolean paper, String expression) {
    if (paper) {
      driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
      script("window.dispatchEvent(new Event('beforeprint'))");
    } else {
      driver.executeCdpCommand(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", 375, "height", 700, "deviceScaleFactor", 1, "mobile", false));
    }
    Object value = script("return " + expression);
    driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
    script(paper ? "window.dispatchEvent(new Event('afterprint'))" : "");
    return value;
  }

  /** One coordinate of the points of a chart's series. */
  double[] drawn(String chart, int series, int coordinate) {
    List<?> values =
        (List<?>)
            script(
                "return"
                    + " echarts.getInstanceByDom(document.getElementById(arguments[0])).getOption().series[arguments[1]].data.map(d"
                    + " => (d.value || d)[arguments[2]])",
                chart,
                series,
                coordinate);
    return values.stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray();
  }

  /** The tooltip at the middle of a chart. */
  String hover(String chart) throws InterruptedException {
    new Actions(driver).moveToElement(inView(chart)).moveByOffset(3, 3).perform();
    for (int tries = 0; tries < 100 && text("#" + chart + " .tip").isEmpty(); tries++) {
      Thread.sleep(50);
    }
    return text("#" + chart + " .tip");
  }

  void drag(String chart) {
    new Actions(driver).dragAndDropBy(inView(chart), 80, 0).perform();
  }

  void press(String chart, String button) {
    inView(chart).findElement(By.xpath("..//button[text()='" + button + "']")).click();
  }

  void assertFitsAPhone() {
    assertThat((Long) inLayout(false, "document.documentElement.scrollWidth"))
        .isLessThanOrEqualTo(375);
  }

  /** In the print layout, nothing is wider than the text of an A4 page. */
  void assertPrintsOnA4() {
    assertThat(
            inLayout(
                true,
                "document.body.offsetWidth <= 180 / 25.4 * 96 + 1 &&"
                    + " [...document.querySelectorAll('.chart svg, table')].every(e =>"
                    + " e.getBoundingClientRect().right <= e.closest('figure,"
                    + " body').getBoundingClientRect().right + 1)"))
        .isEqualTo(true);
  }

  /**
   * Each chart has a table with rows, and each button a name of its own. All menus stand together.
   */
  void assertNeedsNoPointer() {
    assertThat(
            script(
                "return [...document.querySelectorAll('figure')].filter(f => { const d ="
                    + " f.querySelector('details'); d.fill(); return !d.querySelector('td');"
                    + " }).map(f => f.innerText)"))
        .isEqualTo(List.of());
    assertThat(
            (List<?>)
                script(
                    "return [...document.querySelectorAll('button')].map(b => b.ariaLabel ??"
                        + " b.innerText)"))
        .doesNotHaveDuplicates();
    assertThat(script("return document.querySelectorAll('select:not(#controls select)').length"))
        .isEqualTo(0L);
  }

  void assertQuietAndOffline() {
    assertThat(driver.manage().logs().get("browser").getAll()).isEmpty();
    assertThat(driver.manage().logs().get("performance").getAll())
        .map(LogEntry::getMessage)
        .filteredOn(
            event ->
                event.contains("\"Network.requestWillBeSent\"")
                    && event.contains("\"documentURL\":\"file:"))
        .isNotEmpty()
        .allMatch(
            event ->
                event.matches(
                    "(?s).*\"url\":\"(file:[^\"]*/report.html|data:[^\"]*)\"},\"requestId.*"));
  }

  @Override
  public void close() {
    driver.quit();
  }

  private WebElement inView(String id) {
    WebElement element = driver.findElement(By.id(id));
    script("arguments[0].scrollIntoView({block: 'center'})", element);
    return element;
  }
}
