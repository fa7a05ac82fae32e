package dev.graft.tck;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.testng.IConfigurationListener;
import org.testng.ITestContext;
import org.testng.ITestListener;
import org.testng.ITestResult;

/** Prints each failure as it happens, and the counts at the end. */
final class Summary implements ITestListener, IConfigurationListener {
    private final List<String> faults = new ArrayList<>();
    private int passed;

    /** The tests that have not passed, and the deployments that have failed. */
    List<String> faults() {
        return faults;
    }

    int passed() {
        return passed;
    }

    @Override
    public void onTestSuccess(ITestResult result) {
        passed++;
    }

    @Override
    public void onConfigurationFailure(ITestResult result) {
        print("FAILED", result);
    }

    @Override
    public void onTestFailure(ITestResult result) {
        print("FAILED", result);
    }

    @Override
    public void onTestSkipped(ITestResult result) {
        print("SKIPPED", result);
    }

    private void print(String outcome, ITestResult result) {
        String name = result.getTestClass().getName() + "#" + result.getName();
        faults.add(name);
        System.out.println(outcome + " " + name + ": "
                + String.valueOf(result.getThrowable()).lines().findFirst().orElse(""));
    }

    @Override
    public void onFinish(ITestContext run) {
        Map<String, Long> byPart = run.getPassedTests().getAllResults().stream()
                .collect(Collectors.groupingBy(
                        result -> result.getTestClass().getRealClass() == InjectionTck.class
                                ? "injection"
                                : result.getTestClass().getRealClass() == SeTck.class
                                        ? "se"
                                        : Selection.partOf(result.getMethod()),
                        TreeMap::new,
                        Collectors.counting()));
        System.out.println("Passed by part: " + byPart);
        System.out.println(
                run.getPassedTests().size() + " passed, " + run.getFailedTests().size() + " failed, "
                        + run.getSkippedTests().size() + " skipped");
    }
}
