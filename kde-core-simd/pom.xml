<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.kdemode</groupId>
    <artifactId>kdemode-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>kde-core-simd</artifactId>
  <description>Passes over blocks of rows on the Vector API, and the built-in kernels and sketches.</description>

  <properties>
    <!-- The release flag hides the superclasses of the incubating Vector API. -->
    <maven.compiler.release/>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <!-- javac 17 cannot silence its notice about an incubating module. LintTest fails on every other warning. -->
    <lint.failOnWarning>false</lint.failOnWarning>
    <scalar.skip>false</scalar.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.kdemode</groupId>
      <artifactId>kde-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
      <version>1.2</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.collections</groupId>
      <artifactId>eclipse-collections</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The tests of the hot loops and the passes run again on shorter vectors. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>vector-128-test</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <skip>${scalar.skip}</skip>
              <argLine>${test.jvm} --add-modules jdk.incubator.vector -XX:MaxVectorSize=16
                -Dkdemode.backend=vector -Dexpected.backend=vector -Dexpected.bits=128</argLine>
              <groups>each-width</groups>
              <reportNameSuffix>vector-128</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>vector-256-test</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <skip>${scalar.skip}</skip>
              <argLine>${test.jvm} --add-modules jdk.incubator.vector -XX:MaxVectorSize=32
                -Dkdemode.backend=vector -Dexpected.backend=vector -Dexpected.bits=256</argLine>
              <groups>each-width</groups>
              <reportNameSuffix>vector-256</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
