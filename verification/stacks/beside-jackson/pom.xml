<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>stacks</artifactId>
    <version>1</version>
  </parent>

  <artifactId>beside-jackson</artifactId>
  <packaging>pom</packaging>
  <description>Applications that have a Jackson 2 of their own. Each runs the same test.</description>

  <modules>
    <module>cloudevents</module>
    <module>cloudevents-first</module>
    <module>databind</module>
    <module>databind-newest</module>
    <module>kafka-streams</module>
    <module>pinned-first</module>
    <module>pinned-bom</module>
  </modules>

  <build>
    <testSourceDirectory>../src/test/java</testSourceDirectory>
  </build>
</project>
