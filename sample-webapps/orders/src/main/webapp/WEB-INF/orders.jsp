<%@ page contentType="text/html; charset=UTF-8" session="false" trimDirectiveWhitespaces="true" %>
<%@ taglib prefix="c" uri="jakarta.tags.core" %>
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>Orders</title>
  <link rel="icon" href="data:,">
  <style>
    :root { color-scheme: light dark; }
    body { margin: 2rem auto; max-width: 48rem; padding: 0 1rem; font: 1rem/1.5 system-ui, sans-serif; }
    form { display: flex; flex-wrap: wrap; gap: .75rem; align-items: end; }
    label { display: grid; font-size: .9rem; }
    select, input, button { font: inherit; font-size: 1rem; padding: .4rem .8rem; }
    input { width: 4rem; }
    .lists { display: grid; grid-template-columns: repeat(auto-fit, minmax(18rem, 1fr)); gap: 0 2rem; }
    ul { padding-left: 1.1rem; }
    #refusal { padding: .6rem .9rem; border-left: .25rem solid #c0392b; background: #c0392b22; }
  </style>
</head>
<body>
<h1>Orders</h1>
<p>A confirmation is sent only after the commit. Order more than is left to see a rollback.</p>
<form method="post">
  <label>Product
    <select name="product">
      <c:forEach var="product" items="${shop.products}">
        <option value="<c:out value="${product.name}"/>"><c:out value="${product.name}"/> (${product.stock} left)</option>
      </c:forEach>
    </select>
  </label>
  <label>Quantity <input name="quantity" type="number" min="1" value="2" required></label>
  <button>Order</button>
</form>
<c:if test="${not empty refusal}"><p id="refusal" role="alert"><c:out value="${refusal}"/></p></c:if>
<div class="lists">
  <section>
    <h2>In the database</h2>
    <ul id="purchases"><c:forEach var="purchase" items="${shop.purchases}"><li><c:out value="${purchase}"/></li></c:forEach></ul>
  </section>
  <section>
    <h2>Confirmations</h2>
    <ul id="sent"><c:forEach var="message" items="${outbox.sent}"><li><c:out value="${message}"/></li></c:forEach></ul>
  </section>
</div>
</body>
</html>
