<!-- The Maven plug-ins that the tests compare lazy with. Running this has Maven download them. -->
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.getlazy.tests</groupId>
  <artifactId>plugins</artifactId>
  <version>0</version>
  <packaging>pom</packaging>
  <build>
    <defaultGoal>checkstyle:check spotbugs:check spotless:check</defaultGoal>
    <plugins>
      <plugin>
        <artifactId>maven-checkstyle-plugin</artifactId>
        <version>3.6.0</version>
      </plugin>
      <plugin>
        <groupId>com.github.spotbugs</groupId>
        <artifactId>spotbugs-maven-plugin</artifactId>
        <version>4.9.8.1</version>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
      </plugin>
    </plugins>
  </build>
</project>
