<%@ page contentType="text/html; charset=UTF-8" pageEncoding="UTF-8" session="false" %>
<%@ taglib prefix="c" uri="jakarta.tags.core" %>
<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %>
<t:page title="Explore">
  <h1>Where to next?</h1>
  <form class="search" role="search">
    <input name="q" type="search" aria-label="City or country" placeholder="City or country" value="<c:out value='${search.text}'/>">
    <button>Search</button>
  </form>
  <p id="favourites" class="quiet">
    <c:forEach var="name" items="${favourites.names}"><span class="chip">★ <c:out value="${name}"/></span></c:forEach>
    <c:if test="${empty favourites.names}">Star a city to keep it here.</c:if>
  </p>
  <form class="cards" method="post">
    <input type="hidden" name="q" value="<c:out value='${search.text}'/>">
    <c:forEach var="city" items="${search.results}">
      <article style="--hue: ${city.hue}">
        <h2><c:out value="${city.name}"/></h2>
        <p class="country"><c:out value="${city.country}"/></p>
        <p><c:out value="${city.knownFor}"/></p>
        <button class="star" name="favourite" value="<c:out value='${city.name}'/>" aria-pressed="${favourites.has(city)}"
                aria-label="Favourite: <c:out value='${city.name}'/>">${favourites.has(city) ? '★' : '☆'}</button>
      </article>
    </c:forEach>
  </form>
  <c:if test="${empty search.results}"><p id="nothing">No city matches “<c:out value="${search.text}"/>”.</p></c:if>
</t:page>
