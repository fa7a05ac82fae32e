package dev.graft.tck;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.testng.ITestContext;
import org.testng.ITestListener;
import org.testng.ITestResult;

/** Prints each failure as it happens, and the counts at the end. */
public final class Summary implements ITestListener {
    @Override
    public void onTestFailure(ITestResult result) {
        print("FAILED", result);
    }

    @Override
    public void onTestSkipped(ITestResult result) {
        print("SKIPPED", result);
    }

    private static void print(String outcome, ITestResult result) {
        System.out.println(outcome + " " + result.getTestClass().getName() + "#" + result.getName() + ": "
                + String.valueOf(result.getThrowable()).lines().findFirst().orElse(""));
    }

    @Override
    public void onFinish(ITestContext run) {
        Map<String, Long> passed = run.getPassedTests().getAllResults().stream()
                .collect(Collectors.groupingBy(
                        result -> result.getTestClass().getRealClass() == InjectionTck.class
                                ? "injection"
                                : result.getTestClass().getRealClass() == SeTck.class
                                        ? "se"
                                        : Selection.partOf(result.getMethod()),
                        TreeMap::new,
                        Collectors.counting()));
        System.out.println("Passed by part: " + passed);
        System.out.println(
                run.getPassedTests().size() + " passed, " + run.getFailedTests().size() + " failed, "
                        + run.getSkippedTests().size() + " skipped");
    }
}
