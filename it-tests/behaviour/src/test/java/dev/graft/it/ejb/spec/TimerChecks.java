package dev.graft.it.ejb.spec;

import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.ejb.Schedule;
import jakarta.ejb.ScheduleExpression;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Singleton;
import jakarta.ejb.Stateless;
import jakarta.ejb.Timeout;
import jakarta.ejb.Timer;
import jakarta.ejb.TimerConfig;
import jakarta.ejb.TimerService;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundTimeout;
import jakarta.interceptor.Interceptors;
import jakarta.interceptor.InvocationContext;
import jakarta.servlet.annotation.WebServlet;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;

/** The timer service. */
@WebServlet("/TimerChecks/*")
public class TimerChecks extends Chapter {
    private static final long FAR = 3_600_000;

    public static class Watcher {
        @AroundTimeout
        Object around(InvocationContext call) throws Exception {
            if ("watched".equals(((Timer) call.getTimer()).getInfo())) {
                note("around:" + call.getMethod().getName());
            }
            return call.proceed();
        }
    }

    @Stateless
    @Interceptors(Watcher.class)
    public static class Alarm {
        static final AtomicInteger ATTEMPTS = new AtomicInteger();

        @Resource
        TimerService timers;

        @Resource
        SessionContext context;

        @EJB
        Notes notes;

        @Inject
        CallerChecks.Counter counter;

        public <T> T with(Function<TimerService, T> work) {
            return work.apply(timers);
        }

        public void undone(Consumer<TimerService> work) {
            work.accept(timers);
            context.setRollbackOnly();
        }

        @Timeout
        private void ring(Timer timer) {
            String info = (String) timer.getInfo();
            int attempt = ATTEMPTS.incrementAndGet();
            notes.write(info + attempt);
            if (info.equals("watched")) {
                note(all(context.getCallerPrincipal().getName(), counter.count(), outcome(timer::getNextTimeout)));
            } else if (info.equals("flaky") && attempt == 1) {
                context.setRollbackOnly();
            } else if (info.equals("thrice") && attempt == 3) {
                timer.cancel();
            }
        }
    }

    @Singleton
    public static class Ticker {
        static final CountDownLatch TICKS = new CountDownLatch(2);

        @Resource
        TimerService timers;

        @Schedule(second = "*", minute = "*", hour = "*", persistent = false, info = "tick")
        void tick() {
            TICKS.countDown();
        }

        @Schedule(year = "2999", info = "far")
        @Schedule(year = "2998", timezone = "Asia/Tokyo")
        void far() {}

        public String describe() {
            return all(
                    timers.getTimers().stream()
                            .map(timer -> timer.getInfo() + ":" + timer.isPersistent())
                            .sorted()
                            .toList(),
                    outcome(() -> timers.createTimer(1, "none")));
        }
    }

    @EJB
    Alarm alarm;

    @EJB
    Ticker ticker;

    @EJB
    Notes notes;

    private void awaitLastNote(String text) throws InterruptedException {
        for (int tries = 0;
                tries < 1000
                        && !(notes.has(text)
                                && alarm.with(timers -> timers.getTimers().isEmpty()));
                tries++) {
            Thread.sleep(20);
        }
    }

    private Timer start(Function<TimerService, Timer> creation) {
        Alarm.ATTEMPTS.set(0);
        return alarm.with(creation);
    }

    @Expect("around:ring anonymous 1 NoMoreTimeoutsException NoSuchObjectLocalException true")
    public String aSingleActionTimerFiresOnceAndIsGone() throws InterruptedException {
        Timer timer = start(timers -> timers.createTimer(10, "watched"));
        awaitLastNote("watched1");
        return all(notes(2), alarm.with(timers -> outcome(timer::getInfo)), notes.has("watched1"));
    }

    @Expect("first attempt stored=false, second stored=true")
    public String aTimeOutThatRollsBackIsRetried() throws InterruptedException {
        start(timers -> timers.createSingleActionTimer(10, new TimerConfig("flaky", false)));
        awaitLastNote("flaky2");
        return labelled("first attempt stored, second stored", notes.has("flaky1"), notes.has("flaky2"));
    }

    @Expect("third stored=true, attempts=3")
    public String anIntervalTimerRepeatsUntilItCancelsItself() throws InterruptedException {
        start(timers -> timers.createTimer(0, 200, "thrice"));
        awaitLastNote("thrice3");
        return labelled("third stored, attempts", notes.has("thrice3"), Alarm.ATTEMPTS);
    }

    @Expect(
            "persistent creation undone=0, cancel undone=1, cancelled=0, transient creation undone=0, cancel undone=1, cancelled=0")
    public String creatingAndCancellingFollowTheTransaction() {
        List<Object> counts = new ArrayList<>();
        for (boolean persistent : List.of(true, false)) {
            TimerConfig config = new TimerConfig("far", persistent);
            alarm.undone(timers -> timers.createSingleActionTimer(FAR, config));
            counts.add(alarm.with(timers -> timers.getTimers().size()));
            Timer timer = start(timers -> timers.createSingleActionTimer(FAR, config));
            alarm.undone(timers -> timer.cancel());
            counts.add(alarm.with(timers -> timers.getTimers().size()));
            counts.add(alarm.with(timers -> {
                timer.cancel();
                return timers.getTimers().size();
            }));
        }
        return labelled(
                "persistent creation undone, cancel undone, cancelled, transient creation undone, cancel undone, cancelled",
                counts.toArray());
    }

    @Expect("2998-11-22T19:00:00Z true Last-1 true true true")
    public String aCalendarTimerTellsItsSchedule() {
        return alarm.with(timers -> {
            Timer timer = timers.createCalendarTimer(new ScheduleExpression()
                    .year(2998)
                    .month("Nov")
                    .dayOfMonth("4th Thu")
                    .hour(14)
                    .timezone("America/New_York"));
            Timer other = timers.createCalendarTimer(
                    new ScheduleExpression().year(2998).dayOfMonth("Last-1"), new TimerConfig(null, false));
            String answers = all(
                    timer.getNextTimeout().toInstant(),
                    timer.isCalendarTimer(),
                    other.getSchedule().getDayOfMonth(),
                    timer.getTimeRemaining() > FAR,
                    timer.getHandle().getTimer().equals(timer),
                    timers.getAllTimers().size() > timers.getTimers().size());
            timer.cancel();
            other.cancel();
            return answers;
        });
    }

    @Expect(
            "negative refused=true, null refused=true, hour 24 refused=true, handle=IllegalStateException, schedule=IllegalStateException")
    public String badArgumentsAreRefused() {
        return alarm.with(timers -> {
            Timer timer = timers.createSingleActionTimer(FAR, new TimerConfig(null, false));
            String answers = labelled(
                    "negative refused, null refused, hour 24 refused, handle, schedule",
                    isRefused(() -> timers.createTimer(-1, "")),
                    isRefused(() -> timers.createTimer((Date) null, "")),
                    isRefused(() -> timers.createCalendarTimer(new ScheduleExpression().hour(24))),
                    outcome(timer::getHandle),
                    outcome(timer::getSchedule));
            timer.cancel();
            return answers;
        });
    }

    private static boolean isRefused(Runnable creation) {
        try {
            creation.run();
            return false;
        } catch (IllegalArgumentException e) {
            return true;
        }
    }

    @Expect(
            value = "true [far:true, null:true, tick:false] IllegalStateException",
            wildFly = "true [far:true, null:true, tick:false] ok")
    public String schedulesAreTimersOfTheirBean() {
        return all(await(Ticker.TICKS), ticker.describe());
    }
}
