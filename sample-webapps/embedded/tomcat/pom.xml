<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.graft</groupId>
    <artifactId>graft-sample-embedded</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>graft-sample-tomcat</artifactId>
  <name>Visits on embedded Tomcat</name>
  <description>A launcher for the application.</description>

  <properties>
    <launch.class>dev.graft.sample.tomcat.Main</launch.class>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.graft</groupId>
      <artifactId>graft-tomcat</artifactId>
      <version>${version.graft}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.tomcat.embed</groupId>
      <artifactId>tomcat-embed-jasper</artifactId>
      <version>11.0.29</version>
    </dependency>
    <dependency>
      <groupId>dev.graft</groupId>
      <artifactId>graft-sample-visits</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>chosen</id>
      <activation>
        <property>
          <name>server</name>
          <value>tomcat</value>
        </property>
      </activation>
      <properties>
        <launch.phase>package</launch.phase>
      </properties>
    </profile>
    <profile>
      <id>chosen-by-default</id>
      <activation>
        <property>
          <name>!server</name>
        </property>
      </activation>
      <properties>
        <launch.phase>package</launch.phase>
      </properties>
    </profile>
  </profiles>
</project>
