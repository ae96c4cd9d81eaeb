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
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 375, "height", 700, "deviceScaleFactor", 1, "mobile", false));
    assertThat((Long) script("return document.documentElement.scrollWidth"))
        .isLessThanOrEqualTo(375);
    driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
  }

  /** In the print layout, nothing is wider than the text of an A4 page. */
  void assertPrintsOnA4() {
    driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
    assertThat(
            script(
                "window.dispatchEvent(new Event('beforeprint')); return document.body.offsetWidth"
                    + " <= 180 / 25.4 * 96 + 1 && [...document.querySelectorAll('.chart svg,"
                    + " table')].every(e => e.getBoundingClientRect().right <= e.closest('figure,"
                    + " body').getBoundingClientRect().right + 1)"))
        .isEqualTo(true);
    driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
    script("window.dispatchEvent(new Event('afterprint'))");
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
