package dev.graft.internal.ejb.model;

import static java.util.stream.Collectors.toSet;

import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.ejb.descriptor.MethodInterface;
import dev.graft.internal.ejb.descriptor.MethodPattern;
import dev.graft.internal.ejb.descriptor.Values;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.xml.XmlElement;
import dev.graft.spi.ProblemException;
import jakarta.ejb.Schedule;
import jakarta.ejb.ScheduleExpression;
import jakarta.ejb.TimedObject;
import jakarta.ejb.Timeout;
import jakarta.ejb.Timer;
import jakarta.ejb.TransactionAttributeType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The methods of a bean that timers call.
 *
 * @param programmatic that for the timers which it creates itself, or null
 * @param automatic its schedules
 */
public record Timeouts(@Nullable Method programmatic, List<Automatic> automatic) {
    /** A timer that the application declares. {@code where} names its place in messages. */
    public record Automatic(
            Method method,
            ScheduleExpression schedule,
            @Nullable String info,
            boolean persistent,
            String where) {}

    public static Timeouts of(BeanDefinition<?> bean) {
        List<Automatic> automatic = new ArrayList<>();
        Problems.collect(bean.xml().children("timer"), timer -> automatic.add(fromXml(bean, timer)));
        Set<Method> overridden = automatic.stream().map(Automatic::method).collect(toSet());
        for (Method method : bean.methods().all()) {
            for (Schedule each :
                    overridden.contains(method) ? new Schedule[0] : method.getAnnotationsByType(Schedule.class)) {
                automatic.add(new Automatic(
                        method,
                        new ScheduleExpression()
                                .second(each.second())
                                .minute(each.minute())
                                .hour(each.hour())
                                .dayOfMonth(each.dayOfMonth())
                                .month(each.month())
                                .dayOfWeek(each.dayOfWeek())
                                .year(each.year())
                                .timezone(orNull(each.timezone())),
                        orNull(each.info()),
                        each.persistent(),
                        Names.of(method)));
            }
        }
        Timeouts found = new Timeouts(programmatic(bean), automatic);
        Problems.collect(found.methods(), method -> check(bean, method));
        return found;
    }

    public Set<Method> methods() {
        return Stream.concat(Stream.ofNullable(programmatic), automatic.stream().map(Automatic::method))
                .collect(toSet());
    }

    private static @Nullable Method programmatic(BeanDefinition<?> bean) {
        Set<Method> found = new HashSet<>(bean.methods().with(Timeout.class));
        bean.xml().children("timeout-method").forEach(element -> found.add(named(bean, element)));
        if (TimedObject.class.isAssignableFrom(bean.getBeanClass())) {
            found.add(bean.methods().behind(TimedObject.class.getMethods()[0]));
        }
        if (found.size() > 1) {
            throw new ProblemException(
                    bean.toString(),
                    "It has more than one time-out method.",
                    "Keep one @Timeout, and tell the timers apart by their info.");
        }
        return found.stream().findAny().orElse(null);
    }

    private static Method named(BeanDefinition<?> bean, XmlElement element) {
        List<Method> found = new MethodPattern(element).select(bean.methods().all(), bean.getBeanClass());
        List<Method> fitting = found.stream().filter(Timeouts::fits).toList();
        if (fitting.size() != 1) {
            throw new ProblemException(
                    element.location(),
                    "It does not name exactly one method that takes a Timer or nothing.",
                    "Correct the name, or add <method-params>.");
        }
        return fitting.get(0);
    }

    private static Automatic fromXml(BeanDefinition<?> bean, XmlElement timer) {
        XmlElement calendar = timer.child("schedule");
        XmlElement method = timer.child("timeout-method");
        if (calendar == null || method == null) {
            throw new ProblemException(
                    timer.location(),
                    "<timer> needs a <schedule> and a <timeout-method>.",
                    "Add the one that is missing.");
        }
        ScheduleExpression schedule = new ScheduleExpression().timezone(orNull(timer.textOf("timezone")));
        Map<String, Consumer<String>> attributes = Map.of(
                "second",
                schedule::second,
                "minute",
                schedule::minute,
                "hour",
                schedule::hour,
                "day-of-month",
                schedule::dayOfMonth,
                "month",
                schedule::month,
                "day-of-week",
                schedule::dayOfWeek,
                "year",
                schedule::year);
        attributes.forEach((name, setter) -> calendar.children(name).forEach(child -> setter.accept(child.text())));
        timer.children("start").forEach(start -> schedule.start(date(start)));
        timer.children("end").forEach(end -> schedule.end(date(end)));
        return new Automatic(
                named(bean, method),
                schedule,
                orNull(timer.textOf("info")),
                Values.flag(timer, "persistent", true),
                timer.location());
    }

    private static Date date(XmlElement element) {
        try {
            TemporalAccessor read = java.time.format.DateTimeFormatter.ISO_DATE_TIME.parseBest(
                    element.text(), ZonedDateTime::from, LocalDateTime::from);
            return Date.from(
                    Instant.from(read instanceof LocalDateTime local ? local.atZone(ZoneId.systemDefault()) : read));
        } catch (DateTimeException e) {
            throw Values.wrong(element, "a time such as 2030-01-31T08:00:00Z");
        }
    }

    private static @Nullable String orNull(String text) {
        return text.isBlank() ? null : text;
    }

    private static boolean fits(Method method) {
        return method.getParameterCount() == 0
                || Arrays.equals(method.getParameterTypes(), new Class<?>[] {Timer.class});
    }

    private static void check(BeanDefinition<?> bean, Method method) {
        if (bean.isStateful()) {
            throw new ProblemException(
                    Names.of(method),
                    "A @Stateful bean cannot have timers.",
                    "Move the method to a @Singleton or a @Stateless bean.");
        }
        if (!fits(method) || Modifier.isStatic(method.getModifiers()) || method.getReturnType() != void.class) {
            throw new ProblemException(
                    Names.of(method),
                    "A timer cannot call this method.",
                    "Make it void and not static, with a jakarta.ejb.Timer or no parameter.");
        }
        if (!bean.managesTransactions()
                && new MethodRules(bean, method, MethodInterface.TIMER).transaction()
                        == TransactionAttributeType.MANDATORY) {
            throw new ProblemException(
                    Names.of(method),
                    "It is MANDATORY, and a timer brings no transaction.",
                    "Make it REQUIRED or NOT_SUPPORTED.");
        }
    }
}
