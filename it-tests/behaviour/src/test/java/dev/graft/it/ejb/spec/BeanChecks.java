package dev.graft.it.ejb.spec;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.ejb.AccessTimeout;
import jakarta.ejb.AsyncResult;
import jakarta.ejb.Asynchronous;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.EJB;
import jakarta.ejb.Local;
import jakarta.ejb.LocalBean;
import jakarta.ejb.Lock;
import jakarta.ejb.LockType;
import jakarta.ejb.Remote;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.servlet.annotation.WebServlet;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import javax.naming.NamingException;

/** The kinds of beans, their views and their names. */
@WebServlet("/BeanChecks/*")
@EJB(name = "ejb/onClass", beanInterface = BeanChecks.Greeter.class, beanName = "Polish")
public class BeanChecks extends Chapter {
    public interface Greeter {
        String greet();
    }

    @Stateless(name = "English")
    public static class English implements Greeter {
        @Resource
        SessionContext context;

        @Override
        public String greet() {
            return "hello:" + context.getInvokedBusinessInterface().getSimpleName();
        }
    }

    @Stateless(name = "Polish")
    @LocalBean
    @Local(Greeter.class)
    public static class Polish {
        public String greet() {
            return "czesc";
        }
    }

    abstract static class Base<T> {
        public T echo(T value) {
            return value;
        }

        public long sum(int a, long b, double c) {
            return a + b + (long) c;
        }
    }

    @Stateless(name = "Plain")
    public static class Plain extends Base<String> {
        private final String id = UUID.randomUUID().toString();

        @EJB
        Plain self;

        @Resource
        SessionContext context;

        @Resource
        int undeclared = 7;

        @Override
        public String echo(String value) {
            return value + undeclared;
        }

        public String id() {
            return id;
        }

        public boolean nestedCallGetsAnotherInstance() {
            return !self.id().equals(id);
        }

        public String names() {
            return all(
                    context.lookup(Plain.class.getName() + "/self").equals(self),
                    context.getBusinessObject(Plain.class).equals(self),
                    outcome(() -> context.lookup("none")),
                    outcome(() -> context.getBusinessObject(Greeter.class)),
                    outcome(context::getEJBHome),
                    outcome(context::wasCancelCalled),
                    outcome(context::getUserTransaction));
        }

        protected void hidden() {}

        void ofPackage() {}
    }

    @Stateless
    public static class Ping {
        @Inject
        Pong injected;

        @EJB
        Pong referenced;

        public String play(int left) {
            return left == 0 ? "ping" : (left % 4 == 0 ? injected : referenced).play(left - 1);
        }
    }

    @Stateless
    public static class Pong {
        @Inject
        Ping injected;

        @EJB
        Ping referenced;

        public String play(int left) {
            return left == 0 ? "pong" : (left % 4 == 1 ? injected : referenced).play(left - 1);
        }
    }

    @Remote
    public interface Far {
        List<String> add(List<String> list);
    }

    @Stateless
    public static class FarBean implements Far {
        @Override
        public List<String> add(List<String> list) {
            list.add("added");
            return list;
        }
    }

    static final List<String> STARTED = new CopyOnWriteArrayList<>();

    @Singleton(name = "Zed")
    public static class Zed {
        @PostConstruct
        void start() {
            STARTED.add("Zed");
        }

        public void use() {}
    }

    @Singleton(name = "Ada")
    @Startup
    @DependsOn("Zed")
    public static class Ada {
        @PersistenceContext
        EntityManager entities;

        @PostConstruct
        void start() {
            STARTED.add("Ada:" + entities.isJoinedToTransaction());
        }

        public void use() {}
    }

    @Singleton
    public static class Broken {
        @PostConstruct
        void start() {
            throw new IllegalStateException("asked to");
        }

        public void use() {}
    }

    @Singleton
    @AccessTimeout(50)
    public static class Locked {
        @Resource
        SessionContext context;

        @Lock(LockType.READ)
        public String read(Callable<String> inside) throws Exception {
            return inside.call();
        }

        public String write(Callable<String> inside) throws Exception {
            return inside.call();
        }

        @AccessTimeout(0)
        public String impatient() {
            return "in";
        }
    }

    @Singleton
    @ConcurrencyManagement(ConcurrencyManagementType.BEAN)
    public static class Free {
        public String run(Callable<String> inside) throws Exception {
            return inside.call();
        }
    }

    @Stateless
    public static class Elsewhere {
        @Asynchronous
        public Future<String> run(Callable<String> code) {
            return new AsyncResult<>(attempt(code));
        }
    }

    @EJB(beanName = "English")
    Greeter english;

    @EJB(beanName = "English", beanInterface = Greeter.class)
    Object untyped;

    @EJB(lookup = "java:module/English", name = "ejb/alias")
    Greeter looked;

    @EJB
    Plain plain;

    @Inject
    Plain injected;

    @Inject
    Ping ping;

    @EJB
    Far far;

    @EJB
    Broken broken;

    @EJB
    Locked locked;

    @EJB
    Free free;

    @EJB
    Elsewhere elsewhere;

    private Polish polish;

    @EJB
    void setPolish(Polish bean) {
        polish = bean;
    }

    @Expect("hello:Greeter hello:Greeter hello:Greeter czesc czesc hello:Greeter")
    public String referencesResolveByNameInterfaceAndLookup() throws NamingException {
        return all(
                english.greet(),
                ((Greeter) untyped).greet(),
                looked.greet(),
                polish.greet(),
                find(Greeter.class, "java:comp/env/ejb/onClass").greet(),
                find(Greeter.class, "java:comp/env/ejb/alias").greet());
    }

    @Expect(
            "global=true, app=true, module=true, env=true, with view=czesc, without view=NameNotFoundException, module name=spec")
    public String aBeanHasItsPortableNames() throws NamingException {
        return labelled(
                "global, app, module, env, with view, without view, module name",
                english.equals(find(Object.class, "java:global/spec/English")),
                english.equals(find(Object.class, "java:app/spec/English!" + Greeter.class.getName())),
                plain.equals(find(Object.class, "java:module/Plain")),
                plain.equals(find(Object.class, "java:comp/env/" + BeanChecks.class.getName() + "/plain")),
                find(Greeter.class, "java:module/Polish!" + Greeter.class.getName())
                        .greet(),
                attempt(() -> find(Object.class, "java:module/Polish")),
                find(String.class, "java:module/ModuleName"));
    }

    @Expect("a7 b7 6 EJBException EJBException EJBException")
    public String aNoInterfaceViewHasThePublicMethodsAlone() {
        Base<String> generic = plain;
        return all(
                plain.echo("a"),
                generic.echo("b"),
                plain.sum(1, 2, 3),
                outcome(plain::hidden),
                outcome(plain::ofPackage),
                outcome(injected::hidden));
    }

    @Expect(
            "true true IllegalArgumentException IllegalStateException IllegalStateException IllegalStateException IllegalStateException")
    public String theContextAnswersOnlyWhatApplies() {
        return plain.names();
    }

    @Expect("true")
    public boolean aStatelessInstanceHasOneCallAtATime() {
        return plain.nestedCallGetsAnotherInstance();
    }

    @Expect("ping")
    public String statelessBeansCanReferToEachOther() {
        return ping.play(8);
    }

    @Expect("[] [added]")
    public String aRemoteViewCopiesValues() {
        List<String> own = new ArrayList<>();
        return all(own, far.add(own));
    }

    @Expect("[Zed, Ada:true]")
    public Object startupSingletonsComeAfterTheirDependenciesAndTheUnits() {
        return STARTED;
    }

    @Expect(value = "NoSuchEJBException NoSuchEJBException", wildFly = "EJBException EJBException")
    public String aSingletonThatCannotStartDoesNotExist() {
        return all(outcome(broken::use), outcome(broken::use));
    }

    private String meanwhile(Callable<String> code) throws Exception {
        return elsewhere.run(code).get();
    }

    @Expect(
            "read ConcurrentAccessTimeoutException ConcurrentAccessTimeoutException ConcurrentAccessTimeoutException free")
    public String readersShareASingletonAndAWriterHasItAlone() throws Exception {
        return all(
                locked.read(() -> meanwhile(() -> locked.read(() -> "read"))),
                locked.read(() -> meanwhile(() -> locked.write(() -> "written"))),
                locked.write(() -> meanwhile(() -> locked.read(() -> "read"))),
                locked.write(() -> meanwhile(locked::impatient)),
                free.run(() -> meanwhile(() -> free.run(() -> "free"))));
    }

    @Expect(value = "read in IllegalLoopbackException")
    public String aReaderCannotBecomeAWriter() throws Exception {
        return all(
                locked.write(() -> locked.read(() -> "read")),
                locked.write(locked::impatient),
                locked.read(() -> attempt(locked::impatient)));
    }
}
