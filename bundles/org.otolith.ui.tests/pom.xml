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
  <artifactId>org.otolith.ui.tests</artifactId>
  <packaging>eclipse-test-plugin</packaging>
  <name>Otolith IDE Tests</name>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <configuration>
          <dependency-resolution>
            <extraRequirements>
              <requirement>
                <type>eclipse-feature</type>
                <id>org.otolith.feature</id>
                <versionRange>0.0.0</versionRange>
              </requirement>
              <requirement>
                <type>eclipse-feature</type>
                <id>org.otolith.workbench</id>
                <versionRange>0.0.0</versionRange>
              </requirement>
            </extraRequirements>
          </dependency-resolution>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-surefire-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <useUIHarness>true</useUIHarness>
          <product>org.otolith.ui.product</product>
          <application>org.eclipse.ui.ide.workbench</application>
          <forkedProcessTimeoutInSeconds>900</forkedProcessTimeoutInSeconds>
          <environmentVariables>
            <BROWSER>${project.build.directory}/browser</BROWSER>
          </environmentVariables>
          <argLine>-Djava.awt.headless=true</argLine>
          <systemProperties>
            <otolith.root>${maven.multiModuleProjectDirectory}</otolith.root>
          </systemProperties>
          <bundleStartLevel>
            <bundle>
              <id>org.apache.felix.scr</id>
              <level>2</level>
              <autoStart>true</autoStart>
            </bundle>
          </bundleStartLevel>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
