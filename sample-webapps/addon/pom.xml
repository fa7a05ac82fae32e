<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.graft</groupId>
  <artifactId>graft-sample-addon-parent</artifactId>
  <version>0.1.0-SNAPSHOT</version>
  <name>Add-on sample and its demo</name>
  <description>An add-on, and an application that uses it.</description>
  <packaging>pom</packaging>

  <modules>
    <module>commands</module>
    <module>demo</module>
  </modules>

  <properties>
    <version.graft>0.1.0-SNAPSHOT</version.graft>
    <maven.compiler.release>17</maven.compiler.release>
    <maven.compiler.parameters>true</maven.compiler.parameters>
    <maven.deploy.skip>true</maven.deploy.skip>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.14.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.6.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.5.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-war-plugin</artifactId>
          <version>3.5.1</version>
        </plugin>
        <!-- mvn graft:dev -->
        <plugin>
          <groupId>dev.graft</groupId>
          <artifactId>graft-maven-plugin</artifactId>
          <version>${version.graft}</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
