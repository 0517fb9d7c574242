<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>outside</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.getlazy</groupId>
      <artifactId>lazy-config</artifactId>
      <version>${lazy.version}</version>
    </dependency>
    <dependency>
      <groupId>org.getlazy</groupId>
      <artifactId>lazy-engines</artifactId>
      <version>${lazy.version}</version>
    </dependency>
    <dependency>
      <groupId>org.getlazy</groupId>
      <artifactId>lazy-docker</artifactId>
      <version>${lazy.version}</version>
    </dependency>
    <dependency>
      <groupId>org.getlazy</groupId>
      <artifactId>lazy-engine-sdk</artifactId>
      <version>${lazy.version}</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
      </plugin>
    </plugins>
  </build>
</project>
