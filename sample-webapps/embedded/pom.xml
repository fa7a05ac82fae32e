<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.graft</groupId>
    <artifactId>graft-samples</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>graft-sample-embedded</artifactId>
  <name>Embedded launchers</name>
  <description>The cities sample on embedded servers.</description>
  <packaging>pom</packaging>

  <modules>
    <module>tomcat</module>
    <module>jetty</module>
    <module>undertow</module>
  </modules>

  <properties>
    <!-- The launcher that -Dserver chooses changes this to a phase. -->
    <launch.phase>none</launch.phase>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.graft</groupId>
        <artifactId>graft-sample-cities</artifactId>
        <version>${project.version}</version>
        <classifier>classes</classifier>
        <exclusions>
          <!-- An embedded server takes its adapter in place of the shaded jar. -->
          <exclusion>
            <groupId>dev.graft</groupId>
            <artifactId>graft-servlet</artifactId>
          </exclusion>
        </exclusions>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <profiles>
    <profile>
      <id>run</id>
      <dependencies>
        <dependency>
          <groupId>dev.graft</groupId>
          <artifactId>graft-console</artifactId>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>${launch.phase}</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <arguments>
                    <argument>-Dgraft.dev=true</argument>
                    <argument>-classpath</argument>
                    <classpath/>
                    <argument>${launch.class}</argument>
                    <argument>${port}</argument>
                    <argument>${project.basedir}/../../cities/src/main/webapp</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
