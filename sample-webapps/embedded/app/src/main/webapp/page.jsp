<%@ page contentType="text/html;charset=UTF-8" %>
<!DOCTYPE html>
<title>Visits</title>
<p>This is your visit number ${visits.next()}.</p>
