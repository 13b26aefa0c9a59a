package dev.sitekeep.testing;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.ElementNotInteractableException;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.openqa.selenium.support.ui.FluentWait;

/** A headless Chromium that reaches only this machine. A start takes a second or two, so share one in a test class. */
public final class Browser implements AutoCloseable {
    /** Only ends a test that has failed. */
    private static final Duration DEADLINE = Duration.ofSeconds(30);

    private final ChromeDriver driver;

    public Browser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Programs.require("chromium", "chromium-browser").toFile())
                .addArguments(
                        "--headless=new",
                        "--window-size=1280,900",
                        "--accept-lang=en",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-dev-shm-usage",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-sync",
                        "--no-first-run",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost, EXCLUDE *.localhost");
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox"); // Chromium's sandbox refuses to start as root.
        }
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.SEVERE);
        options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
        // With the driver's path given, Selenium downloads nothing.
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(Programs.require("chromedriver").toFile())
                .build();
        driver = new ChromeDriver(service, options);
    }

    public ChromeDriver driver() {
        return driver;
    }

    public void open(String url) {
        driver.get(url);
    }

    /** Signs in through the page, at the manager's URL without a final slash, and ends on the files page. */
    public void signIn(String manager, String username) {
        open(manager + "/login");
        type("main [name=username]", username);
        type("main [name=password]", TestApp.PASSWORD);
        click("main button.primary");
        until("the files page opens", () -> driver.getCurrentUrl().endsWith("/files"));
    }

    /** The first visible element that the CSS selector matches, once there is one. */
    public WebElement find(String selector) {
        return waiting(selector + " is visible")
                .until(page -> page.findElements(By.cssSelector(selector)).stream()
                        .filter(WebElement::isDisplayed)
                        .findFirst()
                        .orElse(null));
    }

    /** The first element that the selector matches now, visible or not. */
    public WebElement element(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    public void click(String selector) {
        until(selector + " takes a click", () -> {
            find(selector).click();
            return true;
        });
    }

    /** Replaces a field's text. */
    public void type(String selector, String text) {
        WebElement field = find(selector);
        field.clear();
        field.sendKeys(text);
    }

    /** The text of every element that the selector matches now. */
    public List<String> texts(String selector) {
        return driver.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }

    /** Waits for an element that the selector matches to show the text. */
    public void sees(String selector, String text) {
        until(selector + " shows " + text, () -> texts(selector).stream().anyMatch(shown -> shown.contains(text)));
    }

    public void until(String what, Supplier<Boolean> condition) {
        waiting(what).until(unused -> condition.get());
    }

    /** Runs a function's body in the page. If it returns a promise, this waits for its value. */
    public Object script(String body, Object... arguments) {
        return driver.executeScript(body, arguments);
    }

    /** Sends a command of the DevTools protocol. */
    public Map<String, Object> devTools(String command, Map<String, Object> parameters) {
        return driver.executeCdpCommand(command, parameters);
    }

    /** The console's errors since the last call: uncaught exceptions, CSP violations and failed requests. */
    public List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    private FluentWait<ChromeDriver> waiting(String what) {
        return new FluentWait<>(driver)
                .withTimeout(DEADLINE)
                .pollingEvery(Duration.ofMillis(30))
                .ignoring(StaleElementReferenceException.class, ElementNotInteractableException.class)
                .withMessage(() -> what + "; console: " + errors() + "; page: " + texts("body"));
    }

    @Override
    public void close() {
        driver.quit();
    }
}
