package dev.graft.it.persistence;

import static java.lang.annotation.RetentionPolicy.RUNTIME;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Journal;
import dev.graft.it.app.Scoped;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Startup;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Qualifier;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceUnit;
import jakarta.persistence.PostPersist;
import jakarta.persistence.PrePersist;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.metamodel.Metamodel;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.transaction.Transactional;
import jakarta.transaction.UserTransaction;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;

/** Has three units: "shop" and "archive" with JTA, and "local" without. */
@DataSourceDefinition(
        name = "java:app/archive",
        className = "org.h2.jdbcx.JdbcDataSource",
        url = "jdbc:h2:mem:archive",
        password = "s3cret-archive",
        minPoolSize = 1)
public final class JpaApp {
    private JpaApp() {}

    @Qualifier
    @Retention(RUNTIME)
    public @interface Archive {}

    @Qualifier
    @Retention(RUNTIME)
    public @interface Local {}

    @Qualifier
    @Retention(RUNTIME)
    public @interface Produced {}

    @Entity(name = "Item")
    @EntityListeners(Stamping.class)
    public static class Item {
        @Id
        String name;

        String stamp;

        @Convert(converter = Hiding.class)
        String hidden;

        protected Item() {}

        Item(String name) {
            this.name = name;
            this.hidden = name;
        }
    }

    /** An entity by META-INF/orm.xml. */
    public static class Mapped {
        String name;
    }

    public static class Stamping {
        @Inject
        Scoped.PerRequest request;

        @Inject
        Event<Item> saved;

        @PrePersist
        void stamp(Item item) {
            item.stamp = request.id();
        }

        @PostPersist
        void tell(Item item) {
            saved.fire(item);
        }
    }

    @ApplicationScoped
    public static class Cipher {
        public String flip(String text) {
            return new StringBuilder(text).reverse().toString();
        }

        void saved(@Observes(during = TransactionPhase.AFTER_SUCCESS) Item item) {
            Journal.note("saved " + item.name);
        }
    }

    @Converter
    public static class Hiding implements AttributeConverter<String, String> {
        @Inject
        Cipher cipher;

        @Override
        public String convertToDatabaseColumn(String value) {
            return cipher.flip(value);
        }

        @Override
        public String convertToEntityAttribute(String column) {
            return cipher.flip(column);
        }
    }

    @Dependent
    public static class Producers {
        @Produces
        @Produced
        @PersistenceContext(unitName = "shop")
        EntityManager manager;

        @Produces
        @Produced
        @PersistenceUnit(unitName = "shop")
        static EntityManagerFactory factory;
    }

    @ApplicationScoped
    public static class Shop {
        @PersistenceContext(unitName = "shop")
        EntityManager manager;

        @PersistenceContext(unitName = "shop", synchronization = SynchronizationType.UNSYNCHRONIZED)
        EntityManager unsynchronized;

        public EntityManager manager() {
            return manager;
        }

        public EntityManager unsynchronized() {
            return unsynchronized;
        }

        @Transactional
        public Object inTransaction(Callable<?> work) throws Exception {
            return work.call();
        }

        void atStart(@Observes Startup startup) {
            Journal.note("items at the start: "
                    + manager.createQuery("select i from Item i")
                            .getResultList()
                            .size());
        }

        @PreDestroy
        void atStop() {
            Journal.note("open at the stop: " + manager.isOpen());
        }
    }

    @WebServlet("/plain")
    public static class Plain extends HttpServlet {
        @PersistenceContext(unitName = "shop")
        private EntityManager manager;

        private EntityManagerFactory factory;

        @PersistenceUnit(unitName = "archive")
        void setFactory(EntityManagerFactory given) {
            factory = given;
        }

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter().print(manager.getEntityManagerFactory().getName() + " " + factory.getName());
        }
    }

    @WebServlet("/do/*")
    public static class Do extends Actions {
        @Inject
        Shop shop;

        @Inject
        EntityManager injected;

        @Inject
        EntityManagerFactory factory;

        @Inject
        @Produced
        EntityManager produced;

        @Inject
        @Produced
        EntityManagerFactory producedFactory;

        @Inject
        @Archive
        EntityManager archive;

        @Inject
        @Named("archive")
        EntityManagerFactory archiveFactory;

        @Inject
        @Local
        EntityManager local;

        @Inject
        CriteriaBuilder criteria;

        @Inject
        Metamodel model;

        @Inject
        Scoped.PerRequest perRequest;

        @Inject
        UserTransaction user;

        private static boolean has(EntityManager manager, String name) {
            return manager.find(Item.class, name) != null;
        }

        private Object save(EntityManager manager, String name) {
            manager.persist(new Item(name));
            return "";
        }

        public String oneContext() throws Exception {
            Item item = new Item("shared");
            Object inside = shop.inTransaction(() -> {
                shop.manager().persist(item);
                return labelled(
                        "injected has it, produced has it, other unit has it",
                        injected.contains(item),
                        produced.contains(item),
                        archive.contains(item));
            });
            return inside + ", "
                    + labelled(
                            "next transaction has it, stored",
                            shop.inTransaction(() -> injected.contains(item)),
                            has(shop.manager(), "shared"));
        }

        public String factories() {
            return factory.getName() + " " + producedFactory.getName() + " " + archiveFactory.getName() + " "
                    + attempt(() -> {
                        producedFactory.close();
                        return "closed";
                    })
                    + " " + model.entity(Mapped.class).getName() + " "
                    + criteria.createQuery(Item.class).getResultType().getSimpleName();
        }

        public String twoUnits(HttpServletRequest request) throws Exception {
            String name = request.getQueryString();
            user.begin();
            save(injected, name);
            save(archive, name);
            injected.flush();
            archive.flush();
            if (name.equals("commit")) {
                user.commit();
            } else {
                user.rollback();
            }
            return String.valueOf(
                    shop.inTransaction(() -> labelled("in shop, in archive", has(injected, name), has(archive, name))));
        }

        public String outside() throws Exception {
            shop.inTransaction(() -> save(injected, "page 1") + "" + save(injected, "page 2"));
            EntityManager manager = shop.manager();
            TypedQuery<Item> pages = manager.createQuery(
                            "select i from Item i where i.name like :name order by i.name", Item.class)
                    .setParameter("name", "page%")
                    .setMaxResults(1);
            Item first = pages.getSingleResult();
            return String.join(
                    ", ",
                    first.name,
                    pages.setFirstResult(1).getResultStream().findFirst().orElseThrow().name,
                    String.valueOf(manager.contains(first)),
                    String.valueOf(
                            manager.unwrap(manager.getDelegate().getClass().asSubclass(EntityManager.class))
                                    .isOpen()),
                    attempt(() -> save(manager, "outside")),
                    attempt(() -> manager.createQuery("delete from Item i").executeUpdate()),
                    attempt(() -> manager.createQuery("no query")),
                    attempt(manager::getTransaction),
                    attempt(() -> has(injected, "page 1")));
        }

        public String manyReads() {
            return String.valueOf(IntStream.range(0, 100)
                    .filter(each -> shop.manager()
                                    .createQuery("select count(i) from Item i")
                                    .getResultStream()
                                    .findFirst()
                                    .isPresent()
                            && !has(shop.manager(), "none"))
                    .count());
        }

        public String unsynchronized() throws Exception {
            shop.inTransaction(() -> save(shop.unsynchronized(), "unjoined"));
            shop.inTransaction(() -> {
                shop.unsynchronized().joinTransaction();
                return save(shop.unsynchronized(), "joined");
            });
            return labelled(
                    "unjoined stored, joined stored", has(shop.manager(), "unjoined"), has(shop.manager(), "joined"));
        }

        public String duplicate() throws Exception {
            shop.inTransaction(() -> save(injected, "twice"));
            return attempt(() -> shop.inTransaction(() -> save(injected, "with it") + "" + save(injected, "twice")))
                    + " " + has(shop.manager(), "with it");
        }

        public String listeners() throws Exception {
            shop.inTransaction(() -> save(injected, "abc"));
            Item item = shop.manager().find(Item.class, "abc");
            return item.stamp.equals(perRequest.id()) + " " + item.hidden + " "
                    + shop.manager()
                            .createNativeQuery("select hidden from Item where name = 'abc'")
                            .getSingleResult();
        }

        public String local(HttpServletRequest request) throws Exception {
            user.begin();
            local.getTransaction().begin();
            save(local, request.getQueryString());
            local.flush();
            if (request.getQueryString().equals("committed")) {
                local.getTransaction().commit();
            }
            user.rollback();
            return "";
        }

        public Object database() {
            return shop.manager().createNativeQuery("select database()").getSingleResult();
        }

        public String localItems() {
            return local.createQuery("select i.name from Item i")
                    .getResultList()
                    .toString();
        }
    }
}
