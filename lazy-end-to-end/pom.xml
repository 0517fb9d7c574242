<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.getlazy</groupId>
    <artifactId>lazy-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>lazy-end-to-end</artifactId>
  <description>Tests of the whole product: the built command, real tools, Docker, and the promises to users.</description>

  <properties>
    <test.jvm>${test.jvm.with.logback}</test.jvm>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.getlazy</groupId>
      <artifactId>lazy-cli</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.getlazy</groupId>
      <artifactId>lazy-cli</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.getlazy</groupId>
      <artifactId>lazy-engine-images</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.getlazy</groupId>
      <artifactId>lazy-core</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <!-- The module has no main code, and the compiler and the jar plug-in warn of an empty output folder. -->
    <resources>
      <resource>
        <directory>..</directory>
        <includes>
          <include>LICENSE</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>skipped-tests</id>
            <phase>verify</phase>
            <goals>
              <goal>java</goal>
            </goals>
            <configuration>
              <mainClass>org.getlazy.e2e.SkippedTests</mainClass>
              <classpathScope>test</classpathScope>
              <skip>${maven.test.skip}</skip>
              <arguments>
                <argument>${maven.multiModuleProjectDirectory}</argument>
                <argument>${maven.build.timestamp}</argument>
                <argument>chosen=${groups}</argument>
                <argument>left-out=${excludedGroups}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
