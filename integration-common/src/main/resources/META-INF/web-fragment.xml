<?xml version="1.0" encoding="UTF-8"?>
<!-- metadata-complete keeps the server from scanning this jar for annotations. -->
<web-fragment xmlns="https://jakarta.ee/xml/ns/jakartaee" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
              xsi:schemaLocation="https://jakarta.ee/xml/ns/jakartaee https://jakarta.ee/xml/ns/jakartaee/web-fragment_6_0.xsd"
              version="6.0" metadata-complete="true">
  <name>graft</name>

  <!-- An application is distributable only if all its fragments are. -->
  <distributable/>

  <!-- Frameworks look for CDI in their own initializers. -->
  <ordering>
    <before>
      <others/>
    </before>
  </ordering>

  <!-- Tomcat refuses a mapping for an undeclared filter before any initializer can add it. -->
  <filter>
    <filter-name>CDI Conversation Filter</filter-name>
    <filter-class>dev.graft.internal.web.filter.ConversationActivationFilter</filter-class>
    <async-supported>true</async-supported>
  </filter>
</web-fragment>
