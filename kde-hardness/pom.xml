<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.kdemode</groupId>
    <artifactId>kdemode-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>kde-hardness</artifactId>
  <description>The k-clique reduction and the solvers for the box kernel.</description>

  <dependencies>
    <dependency>
      <groupId>io.kdemode</groupId>
      <artifactId>kde-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.kdemode</groupId>
      <artifactId>kde-solvers</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.collections</groupId>
      <artifactId>eclipse-collections</artifactId>
    </dependency>
    <dependency>
      <groupId>io.kdemode</groupId>
      <artifactId>kde-core-simd</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
