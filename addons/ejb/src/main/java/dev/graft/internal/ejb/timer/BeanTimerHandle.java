package dev.graft.internal.ejb.timer;

import jakarta.ejb.Timer;
import jakarta.ejb.TimerHandle;

/** Applications store it, so its name and its serial form are a promise. */
record BeanTimerHandle(String id) implements TimerHandle {
    @Override
    public Timer getTimer() {
        Timer timer = new BeanTimer(id, true);
        boolean unused = timer.isPersistent();
        return timer;
    }
}
