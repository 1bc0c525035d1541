<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.otolith</groupId>
    <artifactId>plain-bundles</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>org.otolith.validation</artifactId>
  <name>Otolith Validation</name>
  <description>Comparisons with papers and other programs, and the benchmarks. Not shipped.</description>

  <properties>
    <jmh.version>1.37</jmh.version>
    <!-- The module ships nothing, so there is nothing to pack. -->
    <bnd.skip>true</bnd.skip>
    <maven.source.skip>true</maven.source.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.otolith</groupId>
      <artifactId>org.otolith.cli</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.otolith</groupId>
      <artifactId>org.otolith.cli</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.otolith</groupId>
      <artifactId>org.otolith.language</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <!-- Under the GPL with the class path exception, and in no package. -->
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.otolith</groupId>
      <artifactId>org.otolith.api</artifactId>
    </dependency>
  </dependencies>

  <build>
    <!-- The example of a plug-in is compiled here, so that the type checker covers it. -->
    <sourceDirectory>../../examples/plug-in/src/main/java</sourceDirectory>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <annotationProcessorPaths>
                <path>
                  <groupId>org.openjdk.jmh</groupId>
                  <artifactId>jmh-generator-annprocess</artifactId>
                  <version>${jmh.version}</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
