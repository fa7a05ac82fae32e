<%@ page contentType="text/html; charset=UTF-8" session="false" trimDirectiveWhitespaces="true" %>
<%@ taglib prefix="c" uri="jakarta.tags.core" %>
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>Library</title>
  <link rel="icon" href="data:,">
  <style>
    :root { color-scheme: light dark; }
    body { margin: 2rem auto; max-width: 44rem; padding: 0 1rem; font: 1rem/1.5 system-ui, sans-serif; }
    #lend { display: flex; flex-wrap: wrap; gap: .75rem; align-items: end; }
    label { display: grid; font-size: .9rem; }
    select, input, button { font: inherit; font-size: 1rem; padding: .4rem .8rem; }
    [type=number] { width: 5rem; }
    table { width: 100%; margin-top: 1.5rem; border-collapse: collapse; }
    th, td { height: 3rem; text-align: left; border-top: 1px solid #8884; }
    .overdue { color: #c0392b; }
    #refusal { padding: .6rem .9rem; border-left: .25rem solid #c0392b; background: #c0392b22; }
  </style>
</head>
<body>
<h1>Library</h1>
<p>Each loan sets a timer. <a href="">Reload the page</a> when its time is up to see the book overdue.</p>
<c:set var="books" value="${loans.books}"/>
<form id="lend" method="post">
  <label>Book
    <select name="title">
      <c:forEach var="book" items="${books}"><option><c:out value="${book.title}"/></option></c:forEach>
    </select>
  </label>
  <label>Reader <input name="reader" value="Ada" maxlength="100" required></label>
  <label>Seconds <input name="seconds" type="number" value="5" min="0" max="999999" required></label>
  <button>Lend</button>
</form>
<c:if test="${not empty refusal}"><p id="refusal" role="alert"><c:out value="${refusal}"/></p></c:if>
<form method="post">
  <table id="books">
    <c:forEach var="book" items="${books}">
      <tr>
        <th scope="row"><c:out value="${book.title}"/></th>
        <c:choose>
          <c:when test="${empty book.reader}"><td>On the shelf</td><td></td></c:when>
          <c:otherwise>
            <td>With <c:out value="${book.reader}"/><c:if test="${book.overdue}">, <strong class="overdue">overdue</strong></c:if></td>
            <td><button name="return" value="<c:out value="${book.title}"/>">Return</button></td>
          </c:otherwise>
        </c:choose>
      </tr>
    </c:forEach>
  </table>
</form>
</body>
</html>
