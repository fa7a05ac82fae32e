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

    @Expect("next=NoMoreTimeoutsException, remaining=NoMoreTimeoutsException")
    public String aCalendarWithoutAFutureHasNoNextTimeOut() {
        return alarm.with(timers -> {
            Timer timer = timers.createCalendarTimer(new ScheduleExpression().year(2001));
            String answers =
                    labelled("next, remaining", outcome(timer::getNextTimeout), outcome(timer::getTimeRemaining));
            timer.cancel();
            return answers;
        });
    }

    @Expect("handle=NoSuchObjectLocalException, info=NoSuchObjectLocalException, cancel=NoSuchObjectLocalException")
    public String aCancelledTimerIsGoneInEveryWay() {
        Timer timer = start(timers -> timers.createTimer(FAR, "far"));
        jakarta.ejb.TimerHandle handle = alarm.with(timers -> timer.getHandle());
        alarm.with(timers -> outcome(timer::cancel));
        return alarm.with(timers -> labelled(
                "handle, info, cancel", outcome(handle::getTimer), outcome(timer::getInfo), outcome(timer::cancel)));
    }

    @Expect("year=2998, zone=null, start kept=true, info=first")
    public String aTimerKeepsWhatItWasGivenThoughThatChanges() {
        return alarm.with(timers -> {
            Date start = Date.from(java.time.Instant.parse("2990-01-01T00:00:00Z"));
            ScheduleExpression schedule = new ScheduleExpression().year(2998).start(start);
            TimerConfig config = new TimerConfig("first", true);
            Timer timer = timers.createCalendarTimer(schedule, config);
            schedule.year(2997);
            config.setInfo("second");
            ScheduleExpression kept = timer.getSchedule();
            String answers = labelled(
                    "year, zone, start kept, info",
                    kept.getYear(),
                    kept.getTimezone(),
                    start.toInstant().equals(kept.getStart().toInstant()),
                    timer.getInfo());
            timer.cancel();
            return answers;
        });
    }

    @Expect(
            value =
                    "no attribute=true, increment of days=true, range of a wildcard=true, unknown zone=true, negative interval=true",
            wildFly =
                    "no attribute=true, increment of days=true, range of a wildcard=true, unknown zone=false, negative interval=true")
    public String badCalendarsAreRefused() {
        return alarm.with(timers -> labelled(
                "no attribute, increment of days, range of a wildcard, unknown zone, negative interval",
                isRefused(() -> timers.createCalendarTimer(new ScheduleExpression().minute((String) null))),
                isRefused(() -> timers.createCalendarTimer(
                        new ScheduleExpression().year(2998).dayOfMonth("*/2"))),
                isRefused(() -> timers.createCalendarTimer(
                        new ScheduleExpression().year(2998).hour("*-5"))),
                isRefused(() -> timers.createCalendarTimer(
                                new ScheduleExpression().year(2998).timezone("Middle/Earth"))
                        .cancel()),
                isRefused(() -> timers.createIntervalTimer(FAR, -1, new TimerConfig()))));
    }

    @jakarta.ejb.Stateful
    public static class Keeper {
        private Timer timer;

        public void keep(Timer given) {
            timer = given;
        }

        @jakarta.ejb.BeforeCompletion
        void before() {
            note("before=" + outcome(timer::getInfo));
        }

        @jakarta.ejb.AfterCompletion
        void after(boolean committed) {
            note("after=" + outcome(timer::getInfo));
        }
    }

    @Expect("before=ok after=IllegalStateException")
    public String aStatefulBeanCanUseATimerUntilItsTransactionIsOver() throws Exception {
        Timer timer = start(timers -> timers.createTimer(FAR, "far"));
        find(Keeper.class, "java:module/Keeper").keep(timer);
        alarm.with(timers -> outcome(timer::cancel));
        return notes(2);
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
