<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.graft</groupId>
    <artifactId>graft-it</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>graft-it-benchmark</artifactId>
  <name>Graft benchmark</name>
  <description>Measures Graft beside no CDI, Weld Servlet and OpenWebBeans.</description>

  <properties>
    <!-- A regular expression that is searched for in the titles of the measurements. -->
    <bench.only/>
    <bench.rounds>5</bench.rounds>
    <bench.launches>2</bench.launches>
    <bench.phase>none</bench.phase>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.graft</groupId>
      <artifactId>graft-it-harness</artifactId>
    </dependency>
    <dependency>
      <groupId>jakarta.servlet</groupId>
      <artifactId>jakarta.servlet-api</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>jakarta.enterprise</groupId>
      <artifactId>jakarta.enterprise.cdi-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.graft</groupId>
      <artifactId>graft-test</artifactId>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>dev.graft</groupId>
      <artifactId>graft-ejb</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.graft</groupId>
      <artifactId>graft-web-profile</artifactId>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <configuration>
          <skip>true</skip>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <phase>${bench.phase}</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>-Dit.root=${graft.root}</argument>
                <argument>-Dit.repository=${settings.localRepository}</argument>
                <argument>-Dit.version.graft=${project.version}</argument>
                <argument>-Dit.version.weld=${weld.version}</argument>
                <argument>-Dit.version.undertow=${undertow.version}</argument>
                <argument>-Dit.version.hibernate=${hibernate.version}</argument>
                <argument>-Dit.version.h2=${h2.version}</argument>
                <argument>-Dit.version.postgresql=${postgresql.version}</argument>
                <argument>-Dbench.only=${bench.only}</argument>
                <argument>-Dbench.rounds=${bench.rounds}</argument>
                <argument>-Dbench.launches=${bench.launches}</argument>
                <argument>-classpath</argument>
                <classpath/>
                <argument>dev.graft.it.benchmark.Benchmark</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>benchmark</id>
      <properties>
        <bench.phase>verify</bench.phase>
      </properties>
    </profile>
  </profiles>
</project>
