<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>stacks</artifactId>
    <version>1</version>
  </parent>

  <artifactId>module-path</artifactId>
  <description>Core on the module path, with no databind.</description>

  <dependencies>
    <dependency>
      <groupId>org.patientcomms</groupId>
      <artifactId>patient-comms-core</artifactId>
      <version>${patient-comms.version}</version>
    </dependency>
  </dependencies>
</project>
