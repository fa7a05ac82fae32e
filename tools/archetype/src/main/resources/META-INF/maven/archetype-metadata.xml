<?xml version="1.0" encoding="UTF-8"?>
<archetype-descriptor xmlns="http://maven.apache.org/plugins/maven-archetype-plugin/archetype-descriptor/1.1.0" name="graft">
  <fileSets>
    <fileSet filtered="true" packaged="true" encoding="UTF-8">
      <directory>src/main/java</directory>
    </fileSet>
    <fileSet filtered="true" packaged="true" encoding="UTF-8">
      <directory>src/test/java</directory>
    </fileSet>
    <fileSet encoding="UTF-8">
      <directory>src/main/resources</directory>
    </fileSet>
    <fileSet encoding="UTF-8">
      <directory>src/main/webapp</directory>
    </fileSet>
    <fileSet encoding="UTF-8">
      <directory/>
      <includes>
        <include>README.md</include>
        <include>Containerfile</include>
        <include>__ignore__</include>
      </includes>
    </fileSet>
  </fileSets>
  <requiredProperties>
    <!-- Maven leaves a file of this name out of a jar. -->
    <requiredProperty key="ignore">
      <defaultValue>.gitignore</defaultValue>
    </requiredProperty>
  </requiredProperties>
</archetype-descriptor>
