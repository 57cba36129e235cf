package io.livelm.http.dashboard;

import static org.awaitility.Awaitility.await;

import com.sun.security.auth.module.UnixSystem;
import io.livelm.service.Programs;
import io.livelm.service.TestBroker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;

/** Headless Chromium, which can reach nothing but loopback. Elements are named by CSS selectors. */
final class Browser implements AutoCloseable {
  private final ChromeDriverService service;
  private final RemoteWebDriver driver;

  Browser(Path profile) {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Programs.find("chromium").toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--user-data-dir=" + profile);
    if (new UnixSystem().getUid() == 0) {
      options.addArguments("--no-sandbox");
    }
    options.setScriptTimeout(Duration.ofMinutes(2));
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "SEVERE"));
    service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Programs.find("chromedriver").toFile())
            .usingAnyFreePort()
            .build();
    try {
      service.start();
      driver = new RemoteWebDriver(service.getUrl(), options, /* enableTracing= */ false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (RuntimeException e) {
      service.stop();
      throw e;
    }
    resize(1280);
  }

  /** Loads the page afresh, even if only its fragment differs. */
  void open(String url) {
    driver.get("about:blank");
    driver.get(url);
  }

  void resize(int width) {
    driver.manage().window().setSize(new Dimension(width, 1000));
  }

  /** Types into whatever has the focus. */
  void press(CharSequence... keys) {
    driver.switchTo().activeElement().sendKeys(keys);
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** Clicks as soon as there is something to click. */
  void click(String selector) {
    eventually(() -> find(selector).click());
  }

  /** The text of each match that is not hidden, all taken at one moment. */
  List<String> texts(String selector) {
    List<?> texts =
        (List<?>)
            run(
                "return [...document.querySelectorAll(arguments[0])]"
                    + ".filter(e => !e.closest('[hidden]')).map(e => e.textContent.trim())",
                selector);
    return texts.stream().map(String::valueOf).toList();
  }

  String text(String selector) {
    return String.join(" ", texts(selector));
  }

  /** Runs a function's body. If that returns a promise, so does its result. */
  Object run(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  /** Exceptions and breaches of the page's policy since the last call; not failed requests. */
  List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .filter(line -> !line.matches("(?s).*(Failed to load resource|WebSocket connection to).*"))
        .toList();
  }

  static void eventually(ThrowingRunnable assertion) {
    await()
        .atMost(TestBroker.PATIENCE)
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(50))
        .ignoreExceptionsInstanceOf(WebDriverException.class)
        .untilAsserted(assertion);
  }

  @Override
  public void close() {
    try {
      driver.quit();
    } finally {
      service.stop();
    }
  }
}
