package dev.graft.internal.ejb.timer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graft.internal.ejb.bean.Component;
import dev.graft.internal.ejb.model.Timeouts;
import dev.graft.internal.ejb.timer.calendar.BadCalendar;
import dev.graft.internal.ejb.timer.calendar.CalendarSchedule;
import dev.graft.internal.ejb.timer.store.TimerData;
import dev.graft.internal.problem.Problems;
import dev.graft.spi.ProblemException;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A bean that has time-out methods.
 *
 * @param component the bean
 * @param programmatic its method for the timers that it creates, or null
 * @param automatic the timers that it declares, by their ids
 */
record TimedBean(Component component, @Nullable Method programmatic, Map<String, Declared> automatic) {
    /** Fails with all its bad calendar expressions. */
    static TimedBean of(Component component) {
        Timeouts timeouts = Timeouts.of(component.definition());
        Map<String, Declared> automatic = new LinkedHashMap<>();
        Problems.collect(timeouts.automatic(), timer -> {
            CalendarSchedule calendar;
            try {
                calendar = new CalendarSchedule(timer.schedule());
            } catch (BadCalendar e) {
                throw new ProblemException(List.of(e.at("The schedule of " + timer.where())));
            }
            // It is the same on every node and in every build, for as long as the declaration is.
            String identity = String.join(
                    "\n",
                    component.definition().getEjbName(),
                    timer.method().getName(),
                    calendar.toString(),
                    String.valueOf(timer.info()));
            while (automatic.putIfAbsent(
                            UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString(), new Declared(timer, calendar))
                    != null) {
                identity += "\nagain";
            }
        });
        return new TimedBean(component, timeouts.programmatic(), automatic);
    }

    boolean hasMethods() {
        return programmatic != null || !automatic.isEmpty();
    }

    /** Null for a stored timer that this build of the bean has no method for. */
    @Nullable
    Method methodOf(TimerData timer) {
        Declared declared = automatic.get(timer.id());
        return !timer.automatic()
                ? programmatic
                : declared == null ? null : declared.timer().method();
    }

    /** An automatic timer with its parsed schedule. */
    record Declared(Timeouts.Automatic timer, CalendarSchedule calendar) {}
}
