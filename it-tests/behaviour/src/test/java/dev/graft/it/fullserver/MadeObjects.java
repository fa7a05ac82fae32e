package dev.graft.it.fullserver;

import dev.graft.it.harness.Browser;
import dev.graft.it.soap.Soap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Each way in which a server or a library makes an object, and what that object has of CDI. docs/moving-from-an-application-server.md shows the result. */
final class MadeObjects {
    private static final String ALL = "all";

    /** Each object hands itself over, and is then called from outside. */
    private static final String TEMPLATE = """
        %2$s public class %1$s %3$s {
            @Inject Stock stock;
            @Resource jakarta.transaction.TransactionSynchronizationRegistry registry;
            boolean ready;
            public %1$s() { Probe.keep("%1$s", this); }
            @PostConstruct void ready() { ready = true; }
            @Watched @Transactional public String probe(@NotNull String argument) throws Exception {
                return (stock == null ? "injection " : "") + (registry == null ? "resource " : "") + (ready ? "" : "callback ") + (Probe.inTransaction() ? "" : "transaction ");
            }
            %4$s
        }""";

    private static final String SERVLET = "extends HttpServlet";
    private static final String SERVES =
            "protected void doGet(HttpServletRequest request, HttpServletResponse response) {}";
    private static final String GETS = "@GET public String get() { return \"\"; }";
    private static final String FILTER = "implements ContainerRequestFilter";
    private static final String FILTERS = "public void filter(ContainerRequestContext request) {}";
    private static final String PARAMETER = "@QueryParam(\"q\") String query;";
    private static final String VALIDATES =
            "public boolean isValid(String text, jakarta.validation.ConstraintValidatorContext context) { return true; }";
    private static final String FACES =
            "jakarta.faces.context.FacesContext faces, jakarta.faces.component.UIComponent input";

    private static final List<Way> WAYS = List.of(
            new Way("AnnotatedServlet", "@WebServlet(\"/annotated\")", SERVLET, SERVES, "annotated"),
            new Way("AddedServlet", "", SERVLET, SERVES, "added"),
            new Way("CreatedServlet", "", SERVLET, SERVES, "created"),
            new Way("ServletFilter", "@WebFilter(\"/annotated\")", "extends HttpFilter", "", "annotated"),
            new Way("ServletListener", "@WebListener", "implements ServletContextListener", "", "annotated"),
            new Way(
                    "CreatedAsyncListener",
                    "",
                    "implements AsyncListener",
                    "public void onComplete(AsyncEvent e) {} public void onTimeout(AsyncEvent e) {} public void onError(AsyncEvent e) {} public void onStartAsync(AsyncEvent e) {}",
                    "make?async"),
            new Way("TagHandler", "", "extends jakarta.servlet.jsp.tagext.SimpleTagSupport", "", "tag.jsp"),
            new Way(
                    "SoapEndpoint",
                    "@jakarta.jws.WebService @jakarta.jws.HandlerChain(file = \"handlers.xml\")",
                    "",
                    "public void ping() {}",
                    MadeObjects::ping),
            new Way(
                    "SoapHandler",
                    "",
                    "implements jakarta.xml.ws.handler.LogicalHandler<jakarta.xml.ws.handler.LogicalMessageContext>",
                    "public boolean handleMessage(jakarta.xml.ws.handler.LogicalMessageContext m) { return true; } public boolean handleFault(jakarta.xml.ws.handler.LogicalMessageContext m) { return true; } public void close(jakarta.xml.ws.handler.MessageContext m) {}",
                    MadeObjects::ping),
            new Way(
                    "AnnotatedSocket",
                    "@jakarta.websocket.server.ServerEndpoint(value = \"/socket\", decoders = SocketDecoder.class, encoders = SocketEncoder.class)",
                    "",
                    "@jakarta.websocket.OnMessage public Item answer(Item message) { return message; }",
                    socket("socket")),
            new Way(
                    "SocketDecoder",
                    "",
                    "implements jakarta.websocket.Decoder.Text<Item>",
                    "public boolean willDecode(String text) { return true; } public Item decode(String text) { return new Item(); }",
                    socket("socket")),
            new Way(
                    "SocketEncoder",
                    "",
                    "implements jakarta.websocket.Encoder.Text<Item>",
                    "public String encode(Item item) { return item.name; }",
                    socket("socket")),
            new Way(
                    "AddedSocket",
                    "",
                    "extends jakarta.websocket.Endpoint",
                    "public void onOpen(jakarta.websocket.Session session, jakarta.websocket.EndpointConfig config) { session.addMessageHandler(String.class, (jakarta.websocket.MessageHandler.Whole<String>) session.getAsyncRemote()::sendText); }",
                    socket("addedSocket")),
            new Way("RestApplication", "@ApplicationPath(\"api\")", "extends Application", "", "api/root"),
            new Way("RootResource", "@Path(\"root\")", "", GETS, "api/root"),
            new Way("ScopedResource", "@Path(\"scoped\") @RequestScoped", "", GETS, "api/scoped"),
            new Way("BeanOfGetResource", "@RequestScoped", "", GETS, "api/ways/bean"),
            new Way("ClassOfGetResource", "", "", GETS, "api/ways/plain"),
            new Way("BeanOfLocator", "@Dependent", "", GETS, "api/ways/located"),
            new Way("BeanAsBeanParam", "@RequestScoped", "", PARAMETER, "api/ways/beanParam?q=1"),
            new Way("ClassAsBeanParam", "", "", PARAMETER, "api/ways/plainParam?q=1"),
            new Way("ProviderFilter", "@Provider @ApplicationScoped", FILTER, FILTERS, "api/root"),
            new Way("ProviderWithoutScope", "@Provider", FILTER, FILTERS, "api/root"),
            new Way("BeanOfDynamicFeature", "@ApplicationScoped", FILTER, FILTERS, "api/root"),
            new Way("ClassOfDynamicFeature", "", FILTER, FILTERS, "api/root"),
            new Way("BeanOfFeature", "@Dependent", FILTER, FILTERS, "api/root"),
            new Way(
                    "RestFeature",
                    "@Provider @Dependent",
                    "implements Feature",
                    "public boolean configure(FeatureContext context) { context.register(BeanOfFeature.class); return true; }",
                    "api/root"),
            new Way(
                    "ValidatorOfRest",
                    "",
                    "implements jakarta.validation.ConstraintValidator<InRest, String>",
                    VALIDATES,
                    "api/ways/checked?q=1"),
            new Way(
                    "ValidatorOfBean",
                    "",
                    "implements jakarta.validation.ConstraintValidator<InBean, String>",
                    VALIDATES,
                    "make?validator"),
            new Way(
                    "JsonAdapter",
                    "",
                    "implements jakarta.json.bind.adapter.JsonbAdapter<String, String>",
                    "public String adaptToJson(String text) { return text; } public String adaptFromJson(String text) { return text; }",
                    "api/ways/adapted"),
            new Way(
                    "EntityListener",
                    "",
                    "",
                    "@jakarta.persistence.PrePersist public void stored(Object row) {}",
                    "make?entity"),
            new Way(
                    "AttributeConverter",
                    "@jakarta.persistence.Converter",
                    "implements jakarta.persistence.AttributeConverter<String, String>",
                    "public String convertToDatabaseColumn(String text) { return text; } public String convertToEntityAttribute(String text) { return text; }",
                    "make?entity"),
            new Way(
                    "ManagedConverter",
                    "@jakarta.faces.convert.FacesConverter(value = \"own\", managed = true)",
                    "implements jakarta.faces.convert.Converter<Object>",
                    "public Object getAsObject(" + FACES + ", String text) { return text; } public String getAsString("
                            + FACES + ", Object value) { return \"\"; }",
                    "converted.xhtml"),
            new Way(
                    "PhaseListener",
                    "",
                    "implements jakarta.faces.event.PhaseListener",
                    "public void beforePhase(jakarta.faces.event.PhaseEvent e) {} public void afterPhase(jakarta.faces.event.PhaseEvent e) {} public jakarta.faces.event.PhaseId getPhaseId() { return jakarta.faces.event.PhaseId.ANY_PHASE; }",
                    "converted.xhtml"));

    /** What the objects of a way lack on Graft. */
    private static final Map<String, String> LACKING = byWay(Map.of(
            "no validation",
                    "AnnotatedServlet AddedServlet CreatedServlet ServletFilter ServletListener CreatedAsyncListener AnnotatedSocket AddedSocket SocketDecoder SocketEncoder SoapEndpoint SoapHandler ClassOfGetResource ClassAsBeanParam ProviderWithoutScope ClassOfDynamicFeature ValidatorOfRest ValidatorOfBean JsonAdapter EntityListener AttributeConverter",
            "no transaction, interceptor, validation", "TagHandler PhaseListener",
            "no resource, transaction, interceptor, validation", "RestFeature"));

    /** And on WildFly, where that differs. */
    private static final Map<String, String> LACKING_ON_WILDFLY = byWay(Map.of(
            ALL,
            "ProviderWithoutScope RestFeature AnnotatedSocket",
            "no resource, validation",
            "AddedServlet CreatedServlet SocketDecoder SocketEncoder",
            "no callback, transaction, interceptor, validation",
            "TagHandler SoapHandler PhaseListener",
            "no injection, resource, callback, transaction, interceptor, validation",
            "AddedSocket RestApplication ClassOfGetResource ClassAsBeanParam ClassOfDynamicFeature ManagedConverter"));

    private static final List<String> SUPPORT = List.of(
            "@ApplicationScoped public class Stock { public String name() { return \"stock\"; } }",
            "@InterceptorBinding @Retention(RetentionPolicy.RUNTIME) public @interface Watched {}",
            "@Watched @Interceptor @Priority(2000) public class Watcher { @AroundInvoke Object mark(InvocationContext call) throws Exception { return \"watched \" + call.proceed(); } }",
            "@jakarta.validation.Constraint(validatedBy = ValidatorOfRest.class) @Retention(RetentionPolicy.RUNTIME) public @interface InRest { String message() default \"\"; Class<?>[] groups() default {}; Class<? extends jakarta.validation.Payload>[] payload() default {}; }",
            "@jakarta.validation.Constraint(validatedBy = ValidatorOfBean.class) @Retention(RetentionPolicy.RUNTIME) public @interface InBean { String message() default \"\"; Class<?>[] groups() default {}; Class<? extends jakarta.validation.Payload>[] payload() default {}; }",
            """
        @jakarta.persistence.Entity @jakarta.persistence.EntityListeners(EntityListener.class) public class Item {
            @jakarta.persistence.Id @jakarta.persistence.GeneratedValue public Long id;
            @InBean(groups = Serializable.class) @jakarta.persistence.Convert(converter = AttributeConverter.class) public String name = "kettle";
        }""",
            """
        @WebServlet("/probe") public class Probe extends HttpServlet {
            private static final Map<String, Object> MADE = new java.util.concurrent.ConcurrentHashMap<>();
            static void keep(String way, Object made) { if (!made.getClass().getName().contains("ClientProxy")) MADE.put(way, made); }
            static boolean inTransaction() throws Exception {
                return javax.naming.InitialContext.<jakarta.transaction.TransactionSynchronizationRegistry>doLookup("java:comp/TransactionSynchronizationRegistry").getTransactionKey() != null;
            }
            private static String call(Object made, String argument) {
                try { return (String) made.getClass().getMethod("probe", String.class).invoke(made, argument); }
                catch (ReflectiveOperationException e) { return e.getCause() instanceof jakarta.validation.ConstraintViolationException ? "refused" : String.valueOf(e.getCause()); }
            }
            protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
                Object made = MADE.get(request.getQueryString());
                String lacking = call(made, "valid");
                lacking = (lacking.startsWith("watched ") ? lacking.substring(8) : lacking + "interceptor ") + (call(made, null).equals("refused") ? "" : "validation");
                response.getWriter().print(lacking.isEmpty() ? "all" : "no " + String.join(", ", lacking.split(" ")));
            }
        }""",
            """
        @WebListener public class Registrar implements ServletContextListener {
            public void contextInitialized(ServletContextEvent event) {
                ServletContext context = event.getServletContext();
                context.addServlet("added", AddedServlet.class).addMapping("/added");
                    try { ((jakarta.websocket.server.ServerContainer) context.getAttribute("jakarta.websocket.server.ServerContainer")).addEndpoint(jakarta.websocket.server.ServerEndpointConfig.Builder.create(AddedSocket.class, "/addedSocket").build()); } catch (jakarta.websocket.DeploymentException e) { throw new IllegalStateException(e); }
                try { context.addServlet("created", context.createServlet(CreatedServlet.class)).addMapping("/created"); } catch (ServletException e) { throw new IllegalStateException(e); }
            }
        }""",
            """
        @WebServlet(value = "/make", asyncSupported = true) public class Make extends HttpServlet {
            @Inject jakarta.validation.Validator validator;
            @Inject Items items;
            protected void doGet(HttpServletRequest request, HttpServletResponse response) throws ServletException {
                switch (request.getQueryString()) {
                    case "validator" -> validator.validate(new Item(), Serializable.class);
                    case "entity" -> items.add();
                    default -> { AsyncContext async = request.startAsync(); async.addListener(async.createListener(CreatedAsyncListener.class)); async.complete(); }
                }
            }
        }""",
            """
        @ApplicationScoped public class Items {
            @jakarta.persistence.PersistenceContext jakarta.persistence.EntityManager rows;
            @Transactional public void add() { rows.persist(new Item()); }
            public long count() { return rows.createQuery("select count(i) from Item i", Long.class).getSingleResult(); }
        }""",
            """
        @Provider public class Dynamic implements DynamicFeature {
            public void configure(ResourceInfo method, FeatureContext context) {
                if (method.getResourceClass() == RootResource.class) context.register(BeanOfDynamicFeature.class).register(ClassOfDynamicFeature.class);
            }
        }""",
            """
        @Path("ways") public class Ways {
            @Context ResourceContext resources;
            public static class Adapted { @jakarta.json.bind.annotation.JsonbTypeAdapter(JsonAdapter.class) public String name = ""; }
            @Path("bean") public BeanOfGetResource bean() { return resources.getResource(BeanOfGetResource.class); }
            @Path("plain") public ClassOfGetResource plain() { return resources.getResource(ClassOfGetResource.class); }
            @Path("located") public Class<BeanOfLocator> located() { return BeanOfLocator.class; }
            @GET @Path("beanParam") public String beanParam(@BeanParam BeanAsBeanParam given) { return given.toString(); }
            @GET @Path("plainParam") public String plainParam(@BeanParam ClassAsBeanParam given) { return given.query; }
            @GET @Path("checked") public String checked(@QueryParam("q") @InRest String query) { return query; }
            @GET @Path("adapted") @Produces("application/json") public Adapted adapted() { return new Adapted(); }
        }""");

    static final Map<String, String> FILES = Map.of(
            "tag.jsp", "<%@ taglib prefix='own' uri='/WEB-INF/own.tld' %><own:tag/>",
            "WEB-INF/own.tld",
                    "<taglib xmlns='https://jakarta.ee/xml/ns/jakartaee' version='3.0'><tlib-version>1.0</tlib-version><short-name>own</short-name><tag><name>tag</name><tag-class>shop.TagHandler</tag-class><body-content>empty</body-content></tag></taglib>",
            "converted.xhtml",
                    "<html xmlns:h='jakarta.faces.html' xmlns:f='jakarta.faces.core'><h:outputText value='#{1}'><f:converter converterId='own'/></h:outputText></html>",
            "WEB-INF/faces-config.xml",
                    "<faces-config xmlns='https://jakarta.ee/xml/ns/jakartaee' version='4.0'><lifecycle><phase-listener>shop.PhaseListener</phase-listener></lifecycle></faces-config>",
            "WEB-INF/classes/shop/handlers.xml",
                    "<handler-chains xmlns='https://jakarta.ee/xml/ns/jakartaee'><handler-chain><handler><handler-name>h</handler-name><handler-class>shop.SoapHandler</handler-class></handler></handler-chain></handler-chains>",
            "WEB-INF/classes/META-INF/persistence.xml", """
        <persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.0"><persistence-unit name="items">
          <jta-data-source>java:app/items</jta-data-source>
          <properties><property name="jakarta.persistence.schema-generation.database.action" value="drop-and-create"/></properties>
        </persistence-unit></persistence>""");

    private MadeObjects() {}

    private static Map<String, String> byWay(Map<String, String> waysByAnswer) {
        Map<String, String> answers = new HashMap<>();
        waysByAnswer.forEach((answer, ways) -> List.of(ways.split(" ")).forEach(way -> answers.put(way, answer)));
        return answers;
    }

    private static void ping(Browser user) {
        Browser.ok(user.post("SoapEndpoint", Soap.TYPE, Soap.envelope("<s:ping xmlns:s='http://shop/'/>")));
    }

    private static Consumer<Browser> socket(String path) {
        return user -> user.askSocket(path, "hello");
    }

    static List<String> sources() {
        return Stream.concat(
                        SUPPORT.stream(),
                        WAYS.stream()
                                .map(way -> TEMPLATE.formatted(
                                        way.name(), way.annotations(), way.supertypes(), way.members())))
                .toList();
    }

    static List<Answer> answers() {
        return WAYS.stream()
                .map(way -> {
                    String expected = LACKING.getOrDefault(way.name(), ALL);
                    return new Answer(
                            way.name(),
                            user -> {
                                way.make().accept(user);
                                return user.get("probe?" + way.name());
                            },
                            expected,
                            LACKING_ON_WILDFLY.getOrDefault(way.name(), expected));
                })
                .toList();
    }

    private record Way(String name, String annotations, String supertypes, String members, Consumer<Browser> make) {
        Way(String name, String annotations, String supertypes, String members, String path) {
            this(name, annotations, supertypes, members, user -> user.get(path));
        }
    }
}
