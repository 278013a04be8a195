<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.formwork</groupId>
    <artifactId>formwork-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>formwork-generated-tests</artifactId>
  <name>Formwork generated tests</name>
  <description>End-to-end tests of generated kernels, and the conformance suite.</description>

  <properties>
    <module.name>dev.formwork.generated</module.name>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.formwork</groupId>
      <artifactId>formwork-solvers</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.13.2</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-commons</artifactId>
      <version>9.8</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.formwork</groupId>
        <artifactId>formwork-maven-plugin</artifactId>
        <version>${project.version}</version>
        <configuration>
          <cells>
            <cell>triangle</cell>
            <cell>hexahedron</cell>
            <cell>triangle in 3D of degree 2</cell>
          </cells>
        </configuration>
        <executions>
          <execution>
            <!-- Given here, so that a build that stops earlier does not ask the unfinished plugin for it. -->
            <phase>generate-test-sources</phase>
            <goals>
              <goal>testCompile</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
