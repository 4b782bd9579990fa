<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.cazac</groupId>
    <artifactId>cazac-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>cazac-compatibility</artifactId>
  <description>Tests that programs written against a release keep working</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <!-- Only released artifact ids: a class that they no longer bring is lost to their users. -->
    <dependency>
      <groupId>io.cazac</groupId>
      <artifactId>cazac-phy</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.cazac</groupId>
      <artifactId>cazac-mac</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.cazac</groupId>
      <artifactId>cazac-capture</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.cazac</groupId>
      <artifactId>cazac-simulator</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.cazac</groupId>
      <artifactId>cazac-report</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.cazac</groupId>
      <artifactId>cazac-schemas</artifactId>
      <scope>test</scope>
    </dependency>

    <!-- Only so that it is built first: the tests start its jar. -->
    <dependency>
      <groupId>io.cazac</groupId>
      <artifactId>cazac-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.cazac</groupId>
      <artifactId>cazac-testing</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.github.siom79.japicmp</groupId>
      <artifactId>japicmp</artifactId>
      <version>0.27.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.9</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
