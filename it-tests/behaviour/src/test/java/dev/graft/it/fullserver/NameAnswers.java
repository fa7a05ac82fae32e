package dev.graft.it.fullserver;

import java.util.List;

/** What JNDI names lead to, and which types the annotations for resources take. */
final class NameAnswers {
    static final String WEB_XML = entry("java:app/config/limit", "Integer", "7") + entry("label", "String", "Name: ")
            + entry("listed/count", "Integer", "3")
            + "<resource-ref><res-ref-name>jdbc/alias</res-ref-name><res-type>javax.sql.DataSource</res-type><lookup-name>java:app/items</lookup-name></resource-ref>";

    static final String EJB_JAR =
            "<ejb-jar xmlns='https://jakarta.ee/xml/ns/jakartaee' version='4.0'><enterprise-beans><session><ejb-name>Clerk</ejb-name>"
                    + entry("java:app/config/title", "String", "Dr. ") + entry("separator", "Character", " ")
                    + entry("verbose", "Boolean", "off") + "</session></enterprise-beans></ejb-jar>";

    static final List<String> SOURCES = List.of(
            "public class Auditor { @Resource(name = \"ofInterceptor\", lookup = \"java:app/config/limit\") Integer limit;  @AroundInvoke Object pass(InvocationContext call) throws Exception { return call.proceed() + \" \" + limit; } }",
            """
        @jakarta.annotation.sql.DataSourceDefinition(name = "java:app/items", className = "org.h2.jdbcx.JdbcDataSource", url = "jdbc:h2:mem:full;DB_CLOSE_DELAY=-1", user = "sa", password = "sa")
        @jakarta.ejb.Stateless public class Clerk {
            @Resource(name = "separator") char separator;
            @Resource(name = "verbose") boolean verbose = true;
            @Resource(lookup = "java:app/config/title") String title;
            @Resource jakarta.validation.ValidatorFactory factory;
            @Interceptors(Auditor.class) public String entries() { return "[" + separator + "] " + verbose + " [" + title + "] " + (factory.getValidator() != null); }
        }""",
            """
        @jakarta.ejb.Singleton @jakarta.ejb.Startup @jakarta.ejb.TransactionManagement(jakarta.ejb.TransactionManagementType.BEAN) public class Early {
            @jakarta.persistence.PersistenceContext jakarta.persistence.EntityManager rows;
            String seen;
            @PostConstruct void look() {
                seen = (rows.getDelegate() instanceof org.hibernate.Session) + " " + rows.unwrap(org.hibernate.Session.class).createQuery("select i from Item i where i.id < 0", Item.class).list();
            }
            public String seen() { return seen; }
        }""",
            """
        @ApplicationScoped @Resource(name = "ofClass", lookup = "java:app/config/limit", type = Integer.class) public class Archive {
            @Resource(name = "ofBean", lookup = "java:app/config/limit") Integer limit;
            @Resource jakarta.validation.Validator validator;
            @jakarta.persistence.PersistenceContext org.hibernate.Session session;
            @jakarta.persistence.PersistenceUnit org.hibernate.SessionFactory factory;
            public String validates() { return "" + validator.validate(new Item()).size(); }
            @Transactional public String stores() { Item item = new Item(); session.persist(item); return session.contains(item) + " " + factory.isOpen(); }
            public String reads() { return "" + session.createQuery("select i from Item i where i.id < 0", Item.class).list(); }
        }""",
            """
        @WebServlet("/names/*") public class Names extends HttpServlet {
            @Inject Archive archive;
            @jakarta.ejb.EJB Clerk clerk;
            @jakarta.ejb.EJB Early early;
            @Resource jakarta.validation.Validator validator;
            @Resource(lookup = "java:app/config/limit") Integer limit;
            protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
                try { response.getWriter().print(answer(request.getPathInfo(), request.getQueryString())); } catch (NullPointerException e) { response.getWriter().print("NullPointerException"); } catch (Exception e) { response.getWriter().print(e); }
            }
            private Object answer(String action, String name) throws Exception {
                javax.naming.Context jndi = new javax.naming.InitialContext();
                return switch (action) {
                    case "/value" -> "[" + jndi.lookup(name) + "]";
                    case "/is" -> Class.forName(name.split(",")[1]).isInstance(jndi.lookup(name.split(",")[0]));
                    case "/list" -> Collections.list(jndi.list(name)).stream().map(each -> each.getName() + " " + each.getClassName()).sorted().toList();
                    case "/entries" -> clerk.entries();
                    case "/early" -> early.seen();
                    case "/servlet" -> limit + " " + validator.validate(new Item()).size();
                    case "/validates" -> archive.validates();
                    case "/stores" -> archive.stores();
                    default -> archive.reads();
                };
            }
        }""");

    static final List<Answer> ALL = List.of(
            Answer.ofGet("an entry may have a full name", "names/value?java:app/config/limit", "[7]"),
            Answer.ofGet("its text keeps a blank", "names/value?java:comp/env/label", "[Name: ]"),
            Answer.ofGet("so do those of ejb-jar.xml", "names/entries", "[ ] false [Dr. ] true 7"),
            Answer.ofGet("a bean's @Resource has its name", "names/value?java:comp/env/ofBean", "[7]"),
            Answer.ofGet("so has one on its class", "names/value?java:comp/env/ofClass", "[7]"),
            Answer.ofGet("and an interceptor's", "names/value?java:comp/env/ofInterceptor", "[7]"),
            Answer.ofGet(
                    "a listing has the classes of entries",
                    "names/list?java:comp/env/listed",
                    "[count java.lang.Integer]"),
            Answer.ofGet(
                    "also in java:app",
                    "names/list?java:app/config",
                    "[limit java.lang.Integer, title java.lang.String]"),
            Answer.ofGet(
                    "a reference follows its lookup-name",
                    "names/is?java:comp/env/jdbc/alias,javax.sql.DataSource",
                    "true"),
            Answer.ofGet(
                    "the validator has its name", "names/is?java:comp/Validator,jakarta.validation.Validator", "true"),
            Answer.ofGet(
                    "so has its factory",
                    "names/is?java:comp/ValidatorFactory,jakarta.validation.ValidatorFactory",
                    "true"),
            Answer.ofGet("a bean gets it by @Resource", "names/validates", "0"),
            Answer.ofGet("so does a servlet, beside an entry", "names/servlet", "7 0"),
            Answer.ofGet("Hibernate's own interfaces can be injected", "names/stores", "true true")
                    .butOnWildFly("NullPointerException"),
            Answer.ofGet("they need no transaction to read", "names/reads", "[]")
                    .butOnWildFly("NullPointerException"),
            Answer.ofGet("they can be unwrapped without a transaction or a request", "names/early", "true []"));

    private NameAnswers() {}

    private static String entry(String name, String type, String value) {
        return "<env-entry><env-entry-name>%s</env-entry-name><env-entry-type>java.lang.%s</env-entry-type><env-entry-value>%s</env-entry-value></env-entry>"
                .formatted(name, type, value);
    }
}
