<%@ tag pageEncoding="UTF-8" trimDirectiveWhitespaces="true" %>
<%@ attribute name="title" required="true" %>
<%@ taglib prefix="c" uri="jakarta.tags.core" %>
<c:set var="root" value="${pageContext.request.contextPath}"/>
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title><c:out value="${title}"/> · Cities</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="${root}/style.css">
</head>
<body>
<header>
  <a class="brand" href="${root}/">Cities</a>
  <nav><a href="${root}/">Explore</a> <a href="${root}/trip">Plan a trip</a></nav>
</header>
<main><jsp:doBody/></main>
<footer>Running on <c:out value="${pageContext.servletContext.serverInfo}"/> with Graft</footer>
</body>
</html>
