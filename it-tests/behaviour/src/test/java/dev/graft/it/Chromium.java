package dev.graft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.harness.Project;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** A real headless browser. Its screenshots go to target/screenshots. */
public final class Chromium implements AutoCloseable {
    private final ChromeDriver driver;

    public Chromium() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Programs.require("chromium", "chromium-browser", "google-chrome")
                        .toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--window-size=1280,900");
        if (System.getProperty("user.name").equals("root")) {
            // Chromium refuses to start as root otherwise.
            options.addArguments("--no-sandbox");
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Programs.require("chromedriver").toFile())
                        .build(),
                options);
    }

    public ChromeDriver driver() {
        return driver;
    }

    public void open(URI page) {
        driver.get(page.toString());
    }

    public WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    public void awaitText(String selector, String text) {
        Checks.eventually(() -> {
            try {
                assertThat(find(selector).getText()).contains(text);
            } catch (WebDriverException stillLoading) {
                throw new AssertionError(stillLoading);
            }
        });
    }

    public void screenshot(String name) {
        Project.io(() -> Files.write(
                Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
                driver.getScreenshotAs(OutputType.BYTES)));
    }

    @Override
    public void close() {
        driver.quit();
    }
}
