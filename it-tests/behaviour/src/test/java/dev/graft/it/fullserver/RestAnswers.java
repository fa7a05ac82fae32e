package dev.graft.it.fullserver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.harness.Browser;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;

/** How REST and Faces answer. */
final class RestAnswers {
    private static final String JSON = "application/json";

    static final String WEB_XML = "<error-page><location>/error.html</location></error-page>";

    static final Map<String, String> FILES = Map.of(
            "error.html",
            "the error page",
            "dependent.xhtml",
            "<html xmlns:h='jakarta.faces.html' xmlns:c='jakarta.tags.core'><c:if test='#{ticket.number gt 0}'/><h:outputText id='a' value='#{component.id}'/>,<h:outputText id='b' value='#{component.id}'/>,#{ticket.number eq ticket.number},#{ticket.number}-#{ticket.number}</html>");

    static final List<String> SOURCES = List.of(
            "@Named @Dependent public class Ticket { static int last; final int number = ++last; public int getNumber() { return number; } }",
            "@Dependent public class Part { static volatile int destroyed; @PreDestroy void end() { destroyed++; } }",
            "@Dependent public class Below { @Inject Part part; @GET public String get() { return \"\"; } }",
            "@Path(\"holder\") public class Holder { @Inject Part part; @GET public String get() { return \"\"; } }",
            "@RequestScoped public class Cookies { @CookieParam(\"flavour\") String flavour; @Inject Stock stock; public String text() { return flavour + \" \" + stock.name(); } }",
            "@Dependent public class BySetter { String query; @QueryParam(\"q\") public void setQuery(String given) { query = given; } }",
            "@Dependent public class ByConstructor { String query; public ByConstructor() {} public ByConstructor(@QueryParam(\"q\") String given) { query = given; } }",
            "@ApplicationScoped public class Lasting { @Inject Stock stock; @QueryParam(\"q\") String query; @GET public String get() { return query; } }",
            "@RequestScoped public class Transfers { @Inject Items items; @POST @Transactional public void both() { items.add(); throw new IllegalStateException(\"half done\"); } }",
            "@jakarta.ejb.Stateless public class Bookings { @Inject Items items; @POST public void both() { items.add(); throw new IllegalStateException(\"half done\"); } }",
            "@Path(\"given\") @Dependent public class GivenRoot { @GET @Watched public String get() { return \"given\"; } }",
            "@ApplicationPath(\"singletons\") public class Singletons extends Application { final Object root = jakarta.enterprise.inject.spi.CDI.current().select(GivenRoot.class).get(); public Set<Object> getSingletons() { Configured own = new Configured(); own.text = \"configured\"; return Set.of(root, own); } }",
            "@Path(\"configured\") public class Configured { String text = \"another\"; @GET public String get() { return text; } }",
            """
        @Path("shop") public class Shop {
            @Context ResourceContext resources;
            @Inject Items items;
            public static class Order { @Size(min = 2) public String name; public int count; }
            @POST @Consumes("application/json") public String order(@jakarta.validation.Valid Order order) { return order == null ? "nothing" : order.name; }
            @GET @Path("limited") public String limited(@QueryParam("n") @Max(9) int n) { return ""; }
            @GET @Path("invalid") @NotNull public String invalid() { return null; }
            @GET @Path("gone") public String gone() { throw new NotFoundException(); }
            @GET @Path("conflict") public Response conflict() { return Response.status(409).build(); }
            @GET @Path("broken") public String broken() { throw new IllegalStateException("out of order"); }
            @GET @Path("created") public Response created(@QueryParam("at") String at) { return Response.created(java.net.URI.create(at)).build(); }
            @GET @Path("moved") public Response moved() { return Response.status(302).header("Location", "next").build(); }
            @GET @Path("cookie") public String cookie(@BeanParam Cookies given) { return given.text(); }
            @GET @Path("count") public String count() { return "" + items.count(); }
            @GET @Path("destroyed") public String destroyed() { return "" + Part.destroyed; }
            @Path("transfer") public Transfers transfers() { return resources.getResource(Transfers.class); }
            @Path("booking") public Bookings bookings() { return resources.getResource(Bookings.class); }
            @GET @Path("parameters") public String parameters(@BeanParam BySetter one, @BeanParam ByConstructor other) { return one.query + " " + other.query; }
            @Path("lasting") public Lasting lasting() { return resources.getResource(Lasting.class); }
            @Path("below") public Below below() { return resources.getResource(Below.class); }
        }""");

    static final List<Answer> ALL = List.of(
            new Answer(
                    "a @Dependent bean lives for one evaluation, also after a JSTL tag",
                    user -> user.get("dependent.xhtml")
                            .replaceAll("<[^>]*>|\\s", "")
                            .replaceFirst("(\\d+)-(?!\\1$)\\d+$", "two numbers"),
                    "a,b,true,two numbers"),
            new Answer(
                    "a sub-resource's writes are atomic", user -> rowsAddedBy(user, "transfer"), "500, rows added=0"),
            new Answer("so are those of a session bean", user -> rowsAddedBy(user, "booking"), "500, rows added=0"),
            new Answer(
                    "a resource's dependent objects are destroyed",
                    user -> destroyedBy(user, "api/holder"),
                    "destroyed"),
            new Answer("so are a sub-resource's", user -> destroyedBy(user, "api/shop/below"), "destroyed")
                    .butOnWildFly("kept"),
            new Answer(
                    "a parameter bean has its cookie",
                    user -> user.header("Cookie", "flavour=oat").get("api/shop/cookie"),
                    "oat stock"),
            Answer.ofGet("or a setter, or a constructor", "api/shop/parameters?q=1", "1 1")
                    .butOnWildFly("1 null"),
            new Answer(
                            "a sub-resource never keeps a parameter",
                            user -> user.get("api/shop/lasting?q=ada") + " " + user.get("api/shop/lasting?q=gus"),
                            "ada gus")
                    .butOnWildFly("ada ada"),
            Answer.ofGet("an intercepted object can be a singleton", "singletons/given", "watched given"),
            Answer.ofGet("a singleton is the very object", "singletons/configured", "configured"),
            new Answer(
                            "a body that is cut short is the sender's fault",
                            user -> statusOf(user.post("api/shop", JSON, "{\"name\":")),
                            "400")
                    .butOnWildFly("500"),
            new Answer(
                            "so is a value of the wrong type",
                            user -> statusOf(user.post("api/shop", JSON, "{\"count\":\"many\"}")),
                            "400")
                    .butOnWildFly("500"),
            new Answer("an empty body is no object", user -> whole(user.post("api/shop", JSON, "")), "200 nothing"),
            new Answer(
                    "a violation comes as text",
                    user -> whole(user.fetch("api/shop/limited?n=10")),
                    "400 [PARAMETER]\r[limited.arg0]\r[must be less than or equal to 9]\r[10]\r\r"),
            new Answer(
                    "or as JSON",
                    user -> whole(user.header("Accept", JSON).post("api/shop", JSON, "{\"name\":\"x\"}")),
                    "400 {\"classViolations\":[],\"parameterViolations\":[{\"constraintType\":\"PARAMETER\",\"message\":\"size must be between 2 and 2147483647\",\"path\":\"order.arg0.name\",\"value\":\"x\"}],\"propertyViolations\":[],\"returnValueViolations\":[]}"),
            new Answer(
                    "or as XML",
                    user -> whole(user.header("Accept", "application/xml").fetch("api/shop/limited?n=10"))
                            .replaceFirst("<\\?.*\\?>", ""),
                    "400 <violationReport><parameterViolations><constraintType>PARAMETER</constraintType><path>limited.arg0</path><message>must be less than or equal to 9</message><value>10</value></parameterViolations></violationReport>"),
            new Answer(
                    "a result that is not valid is the server's fault",
                    user -> statusOf(user.fetch("api/shop/invalid")),
                    "500"),
            new Answer("a status gets no error page", user -> whole(user.fetch("api/shop/conflict")), "409 "),
            new Answer("nor does an exception with a status", user -> whole(user.fetch("api/shop/gone")), "404 "),
            new Answer("nor a path that no resource has", user -> whole(user.fetch("api/nowhere")), "404 "),
            new Answer(
                    "any other exception gives its message",
                    user -> whole(user.fetch("api/shop/broken")),
                    "500 out of order"),
            new Answer(
                    "a relative location is below the application",
                    user -> locationOf(user, "created?at=items/1"),
                    "/full/api/items/1"),
            new Answer("even with a slash", user -> locationOf(user, "created?at=/items/1"), "/full/api/items/1"),
            new Answer("a header that is set as text stays", user -> locationOf(user, "moved"), "next"));

    private RestAnswers() {}

    private static String statusOf(HttpResponse<String> response) {
        return response.statusCode() + (response.body().contains("\tat ") ? " with a stack trace" : "");
    }

    private static String whole(HttpResponse<String> response) {
        return response.statusCode() + " " + response.body();
    }

    private static String locationOf(Browser user, String path) {
        return user.fetch("api/shop/" + path)
                .headers()
                .firstValue("Location")
                .orElseThrow()
                .replaceFirst("^http://[^/]*", "");
    }

    private static String rowsAddedBy(Browser user, String path) {
        int before = Integer.parseInt(user.get("api/shop/count"));
        int status = user.post("api/shop/" + path, "text/plain", "").statusCode();
        return status + ", rows added=" + (Integer.parseInt(user.get("api/shop/count")) - before);
    }

    private static String destroyedBy(Browser user, String path) {
        String before = user.get("api/shop/destroyed");
        user.get(path);
        try {
            Checks.eventually(() -> assertThat(user.get("api/shop/destroyed")).isNotEqualTo(before));
            return "destroyed";
        } catch (org.awaitility.core.ConditionTimeoutException e) {
            return "kept";
        }
    }
}
