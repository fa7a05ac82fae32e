<%@ page contentType="text/html; charset=UTF-8" pageEncoding="UTF-8" session="false" %>
<%@ taglib prefix="c" uri="jakarta.tags.core" %>
<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %>
<t:page title="Plan a trip">
  <h1>Plan a trip</h1>
  <c:if test="${expired}"><p id="expired" class="chip">That plan is finished or has timed out. Here is a new one.</p></c:if>
  <ol class="steps">
    <c:forTokens var="name" items="Destination,Stay,Confirm" delims="," varStatus="each">
      <li class="${each.count <= trip.step ? 'reached' : ''}">${name}</li>
    </c:forTokens>
  </ol>
  <form class="panel" method="post" action="trip">
    <input type="hidden" name="cid" value="<c:out value='${trip.id}'/>">
    <c:choose>
      <c:when test="${trip.step == 1}">
        <label>Destination
          <select name="city">
            <c:forEach var="city" items="${atlas.all}">
              <option value="<c:out value='${city.name}'/>"><c:out value="${city.name}"/>${favourites.has(city) ? ' ★' : ''}</option>
            </c:forEach>
          </select>
        </label>
        <button>Next</button>
      </c:when>
      <c:when test="${trip.step == 2}">
        <h2>Your stay in <c:out value="${trip.city.name}"/></h2>
        <label>Nights <input name="nights" type="number" min="1" max="99" value="3" required></label>
        <label>Travellers <input name="travellers" type="number" min="1" max="99" value="2" required></label>
        <button>Next</button>
      </c:when>
      <c:otherwise>
        <h2>${trip.booked ? 'Have a good trip!' : 'Does this look right?'}</h2>
        <p id="summary"><c:out value="${trip.city.name}"/>, ${trip.nights} ${trip.nights == 1 ? 'night' : 'nights'} for ${trip.travellers}</p>
        <c:if test="${!trip.booked}"><button>Confirm</button></c:if>
      </c:otherwise>
    </c:choose>
  </form>
  <p class="quiet">Open this page in a second tab: each tab has a plan of its own.</p>
</t:page>
