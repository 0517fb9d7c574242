<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.getlazy</groupId>
    <artifactId>lazy-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>lazy-benchmarks</artifactId>
  <description>Runs lazy beside the tools it wraps, on real sources.</description>

  <dependencies>
    <dependency>
      <groupId>org.getlazy</groupId>
      <artifactId>lazy-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.getlazy</groupId>
      <artifactId>lazy-core</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>libraries</id>
            <phase>none</phase>
          </execution>
          <execution>
            <id>corpus</id>
            <phase>package</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <artifact>org.apache.commons:commons-lang3:3.17.0:jar:sources</artifact>
              <outputDirectory>${project.build.directory}/corpus</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
