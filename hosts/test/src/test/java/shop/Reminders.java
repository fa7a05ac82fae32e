package shop;

import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.ejb.Timeout;
import jakarta.ejb.TimerService;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.io.Serializable;
import java.time.Duration;

@Stateless
public class Reminders {
    @Resource
    TimerService timers;

    @Inject
    Event<Due> due;

    record Due(Serializable item, Thread thread) {}

    public void remind(String item, Duration after) {
        timers.createTimer(after.toMillis(), item);
    }

    public int waiting() {
        return timers.getTimers().size();
    }

    @Timeout
    void fire(jakarta.ejb.Timer timer) {
        due.fire(new Due(timer.getInfo(), Thread.currentThread()));
    }
}
