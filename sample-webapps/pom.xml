<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.graft</groupId>
    <artifactId>graft-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>graft-samples</artifactId>
  <name>Graft samples</name>
  <description>Small applications to run and to copy.</description>
  <packaging>pom</packaging>

  <modules>
    <module>cities</module>
    <module>game</module>
    <module>quotes</module>
    <module>orders</module>
    <module>library</module>
    <module>helpdesk</module>
    <module>greeters</module>
    <module>embedded</module>
    <module>addon</module>
  </modules>

  <properties>
    <maven.deploy.skip>true</maven.deploy.skip>
    <port>8080</port>
  </properties>
</project>
