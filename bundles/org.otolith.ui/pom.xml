<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.otolith</groupId>
    <artifactId>eclipse-bundles</artifactId>
    <version>0.1.0</version>
    <relativePath>../../releng/tycho</relativePath>
  </parent>
  <artifactId>org.otolith.ui</artifactId>
  <packaging>eclipse-plugin</packaging>
  <name>Otolith IDE</name>

  <build>
    <resources>
      <resource>
        <directory>../../examples</directory>
        <targetPath>examples</targetPath>
        <excludes>
          <!-- It is a Java project, whose spec builds only with its jar. -->
          <exclude>plug-in/**</exclude>
          <exclude>**/results/**</exclude>
          <exclude>**/.*</exclude>
          <exclude>**/.*/**</exclude>
        </excludes>
      </resource>
    </resources>
  </build>
</project>
