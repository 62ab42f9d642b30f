<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.slidesql</groupId>
    <artifactId>slidesql-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>slidesql-flink-adapter</artifactId>
  <description>The catalogue as a module of Apache Flink.</description>

  <dependencies>
    <dependency>
      <groupId>io.slidesql</groupId>
      <artifactId>slidesql-udaf</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-table-common</artifactId>
      <version>${flink.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>slidesql-flink</finalName>
    <plugins>
      <!-- The jar holds udaf, with the libraries inside it, and is all that a Flink user adds. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <artifactSet>
                <includes>
                  <include>io.slidesql:*</include>
                </includes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>io.slidesql:slidesql-udaf</artifact>
                  <excludes>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>io/slidesql/h2/**</exclude>
                    <exclude>slidesql/h2.sql</exclude>
                  </excludes>
                </filter>
              </filters>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
