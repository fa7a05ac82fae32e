package dev.graft.it.persistence;

import static java.lang.annotation.RetentionPolicy.RUNTIME;

import dev.graft.it.app.Actions;
import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.literal.NamedLiteral;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.inject.Inject;
import jakarta.inject.Qualifier;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceContext;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.transaction.Transactional;
import jakarta.transaction.TransactionalException;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Payload;
import java.lang.annotation.Retention;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.sql.DataSource;

/** Uses units in the ways that people bring along from elsewhere. It needs no more than JPA 3.1. */
@DataSourceDefinition(name = "java:comp/DefaultDataSource", className = "org.h2.Driver", url = "jdbc:h2:mem:default")
@DataSourceDefinition(name = "java:app/named", className = "org.h2.Driver", url = "jdbc:h2:mem:named")
@DataSourceDefinition(name = "java:app/overridden", className = "org.h2.Driver", url = "${not.set}", user = "kept")
public final class UnitsApp {
    private UnitsApp() {}

    @Qualifier
    @Retention(RUNTIME)
    public @interface Local {}

    @Constraint(validatedBy = AllowedValidator.class)
    @Retention(RUNTIME)
    public @interface Allowed {
        String message() default "is forbidden";

        Class<?>[] groups() default {};

        Class<? extends Payload>[] payload() default {};
    }

    public static class AllowedValidator implements ConstraintValidator<Allowed, String> {
        @Inject
        Work work;

        @Override
        public boolean isValid(String text, ConstraintValidatorContext context) {
            return !work.forbidden().equals(text);
        }
    }

    @Entity(name = "Memo")
    public static class Memo {
        @Id
        String name;

        @Allowed
        String text;

        static Memo of(String name, String text) {
            Memo memo = new Memo();
            memo.name = name;
            memo.text = text;
            return memo;
        }

        void setText(String given) {
            text = given;
        }
    }

    @ApplicationScoped
    public static class Work {
        public String forbidden() {
            return "forbidden";
        }

        @Transactional
        public void inTransaction(Runnable work) {
            work.run();
        }
    }

    @WebServlet("/do/*")
    public static class Do extends Actions {
        @Inject
        Work work;

        @PersistenceContext(unitName = "migrated")
        EntityManager migrated;

        @PersistenceContext(unitName = "tuned")
        EntityManager tuned;

        @Inject
        @Local
        EntityManager local;

        private static String first(EntityManagerFactory factory, String sql) {
            try (EntityManager manager = factory.createEntityManager()) {
                return String.valueOf(manager.createNativeQuery(sql).getSingleResult());
            }
        }

        public String ask(HttpServletRequest request) {
            return first(
                    CDI.current()
                            .select(EntityManagerFactory.class, NamedLiteral.of(request.getParameter("unit")))
                            .get(),
                    request.getParameter("sql"));
        }

        public boolean both() {
            Set<Object> sessions = new HashSet<>();
            work.inTransaction(() -> Stream.of(migrated, tuned)
                    .forEach(each -> sessions.add(
                            each.createNativeQuery("select session_id()").getSingleResult())));
            return sessions.size() == 1;
        }

        public Object askSource(HttpServletRequest request) throws NamingException {
            return Sql.column(
                    InitialContext.<DataSource>doLookup(request.getParameter("name")),
                    "select lower(database() || ' ' || user())");
        }

        /** Starts a unit as a program without a server would. */
        public String own(HttpServletRequest request) {
            String url = request.getParameter("url");
            try (EntityManagerFactory factory = Persistence.createEntityManagerFactory(
                            request.getParameter("unit"),
                            url == null ? Map.of() : Map.of("jakarta.persistence.jdbc.url", url));
                    EntityManager manager = factory.createEntityManager()) {
                manager.getTransaction().begin();
                manager.getTransaction().commit();
                return first(factory, "select lower(database())");
            }
        }

        public String validate(HttpServletRequest request) {
            try {
                work.inTransaction(() -> migrated.persist(Memo.of(request.getQueryString(), request.getQueryString())));
                return migrated.find(Memo.class, request.getQueryString()).name;
            } catch (RuntimeException e) {
                return Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                                .anyMatch(ConstraintViolationException.class::isInstance)
                        ? "violation"
                        : e.toString();
            }
        }

        private void locally(Runnable change) {
            local.getTransaction().begin();
            change.run();
            local.getTransaction().commit();
        }

        /** Answers with what @Transactional has thrown, and with the text that is stored in the end. */
        public String local(HttpServletRequest request) {
            String name = request.getQueryString();
            Runnable persist = () -> local.persist(Memo.of(name, "new"));
            if (name.equals("change") || name.equals("read")) {
                locally(() -> local.persist(Memo.of(name, "old")));
            }
            String outcome = "returned";
            try {
                work.inTransaction(
                        switch (name) {
                            case "persist" -> persist;
                            case "change" -> () -> local.find(Memo.class, name).setText("new");
                            case "read" -> () -> local.find(Memo.class, name);
                            case "own" -> () -> locally(persist);
                            default ->
                                () -> {
                                    persist.run();
                                    locally(() -> {});
                                };
                        });
            } catch (TransactionalException e) {
                outcome = e.getMessage();
            }
            locally(() -> {});
            return outcome + " "
                    + List.of(local.createNativeQuery("select text from Memo where name = '" + name + "'")
                            .getResultList()
                            .toArray());
        }

        public boolean unwrap(HttpServletRequest request) throws ClassNotFoundException {
            Class<?> type = Class.forName(request.getQueryString());
            return type.isInstance(local.unwrap(type)) && type.isInstance(local.getDelegate());
        }
    }
}
