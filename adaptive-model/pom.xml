<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.livelm</groupId>
    <artifactId>livelm</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>adaptive-model</artifactId>
  <description>The library: scoring, training, transcripts and rescoring, without Kafka</description>

  <dependencies>
    <dependency>
      <groupId>io.livelm</groupId>
      <artifactId>static-models</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
  </dependencies>
</project>
