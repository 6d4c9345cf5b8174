<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.kdemode</groupId>
    <artifactId>kdemode-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>kde-solvers</artifactId>
  <description>Mean-shift, the covering grid, branch and bound, and upper bounds.</description>

  <dependencies>
    <dependency>
      <groupId>io.kdemode</groupId>
      <artifactId>kde-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.kdemode</groupId>
      <artifactId>kde-core-simd</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.eclipse.collections</groupId>
      <artifactId>eclipse-collections</artifactId>
    </dependency>
  </dependencies>
</project>
