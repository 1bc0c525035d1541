<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>forty-ten-rule</artifactId>
  <version>1.0.0</version>

  <properties>
    <!-- The folder of Otolith's jars. From a copy of this project, give it with -Dotolith.lib=DIR. -->
    <otolith.lib>${project.basedir}/../../lib</otolith.lib>
    <otolith.version>0.1.0</otolith.version>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- With a fixed date, the same source gives a jar with the same hash. -->
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
  </properties>

  <!-- Otolith supplies these jars when it runs the plug-in, so they are only compiled against. -->
  <dependencies>
    <dependency>
      <groupId>org.otolith</groupId>
      <artifactId>org.otolith.api</artifactId>
      <version>${otolith.version}</version>
      <scope>system</scope>
      <systemPath>${otolith.lib}/org.otolith.api-${otolith.version}.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>org.otolith</groupId>
      <artifactId>org.otolith.core</artifactId>
      <version>${otolith.version}</version>
      <scope>system</scope>
      <systemPath>${otolith.lib}/org.otolith.core-${otolith.version}.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
        <configuration>
          <archive>
            <!-- These entries give the name and version that a result's manifest records. -->
            <manifest>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
            <manifestEntries>
              <Otolith-API-Version>1</Otolith-API-Version>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- In a checkout of Otolith, the launcher keeps the jars that it has built here. -->
    <profile>
      <id>checkout</id>
      <activation>
        <file>
          <exists>${basedir}/../../releng</exists>
        </file>
      </activation>
      <properties>
        <otolith.lib>${project.basedir}/../../.build/cli</otolith.lib>
      </properties>
    </profile>
  </profiles>
</project>
