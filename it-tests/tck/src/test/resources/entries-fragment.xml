<?xml version="1.0" encoding="UTF-8"?>
<!-- One archive uses these entries without declaring them, which Tomcat refuses. A web.xml that has them wins. -->
<web-fragment xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0">
  <env-entry>
    <env-entry-name>game</env-entry-name>
    <env-entry-type>java.lang.String</env-entry-type>
    <env-entry-value>undeclared</env-entry-value>
  </env-entry>
  <env-entry>
    <env-entry-name>greeting</env-entry-name>
    <env-entry-type>java.lang.String</env-entry-type>
    <env-entry-value>undeclared</env-entry-value>
  </env-entry>
</web-fragment>
