<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.graft</groupId>
    <artifactId>graft-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>graft-it</artifactId>
  <name>Graft tests</name>
  <description>Tests on real servers.</description>
  <packaging>pom</packaging>

  <modules>
    <module>sources</module>
    <module>harness</module>
    <module>behaviour</module>
    <module>benchmark</module>
  </modules>

  <properties>
    <maven.deploy.skip>true</maven.deploy.skip>
    <graft.root>${project.basedir}/../..</graft.root>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.jboss.arquillian</groupId>
        <artifactId>arquillian-bom</artifactId>
        <version>1.10.2.Final</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>dev.graft</groupId>
        <artifactId>graft-it-harness</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-failsafe-plugin</artifactId>
          <configuration>
            <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
            <!-- Tests make files whose names go beyond ASCII. -->
            <environmentVariables>
              <LC_ALL>C.UTF-8</LC_ALL>
            </environmentVariables>
            <trimStackTrace>true</trimStackTrace>
            <systemPropertyVariables>
              <it.root>${graft.root}</it.root>
              <it.maven>${maven.home}</it.maven>
              <it.repository>${settings.localRepository}</it.repository>
              <it.version.graft>${project.version}</it.version.graft>
              <it.version.weld>${weld.version}</it.version.weld>
              <it.version.tomcat>${tomcat.embed.version}</it.version.tomcat>
              <it.version.jetty>${jetty.version}</it.version.jetty>
              <it.version.undertow>${undertow.version}</it.version.undertow>
              <it.version.felix>${felix.version}</it.version.felix>
              <it.version.whiteboard>${felix.http.version}</it.version.whiteboard>
              <it.version.hibernate>${hibernate.version}</it.version.hibernate>
              <it.version.h2>${h2.version}</it.version.h2>
              <it.version.postgresql>${postgresql.version}</it.version.postgresql>
            </systemPropertyVariables>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- The behaviour tests of .ci/run, and then its parts of the TCK. -->
    <profile>
      <id>ci</id>
      <modules>
        <module>tck</module>
      </modules>
    </profile>
    <!-- The TCK in place of the behaviour tests. -Dserver chooses tomcat or jetty. -->
    <profile>
      <id>tck</id>
      <modules>
        <module>tck</module>
      </modules>
      <properties>
        <skipBehaviour>true</skipBehaviour>
      </properties>
    </profile>
    <profile>
      <id>benchmark</id>
      <properties>
        <skipBehaviour>true</skipBehaviour>
      </properties>
    </profile>
  </profiles>
</project>
