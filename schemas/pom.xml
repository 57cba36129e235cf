<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.livelm</groupId>
    <artifactId>livelm</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>schemas</artifactId>
  <description>Avro schemas of every topic and stored value, and their serdes</description>

  <properties>
    <library.jars.phase>verify</library.jars.phase>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.avro</groupId>
      <artifactId>avro</artifactId>
      <version>${avro.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-clients</artifactId>
      <version>${kafka.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>${slf4j.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- The schemas travel in the jar, for clients in other languages. -->
      <resource>
        <directory>src/main/avro</directory>
        <targetPath>io/livelm/avro</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>org.apache.avro</groupId>
        <artifactId>avro-maven-plugin</artifactId>
        <version>${avro.version}</version>
        <executions>
          <execution>
            <goals>
              <goal>schema</goal>
            </goals>
            <configuration>
              <stringType>String</stringType>
              <recordSpecificClass>io.livelm.avro.TrustedRecord</recordSpecificClass>
              <templateDirectory>${project.basedir}/src/main/templates/</templateDirectory>
              <createSetters>false</createSetters>
              <imports>
                <import>${project.basedir}/src/main/avro/AlertKind.avsc</import>
                <import>${project.basedir}/src/main/avro/Kind.avsc</import>
                <import>${project.basedir}/src/main/avro/TimedWord.avsc</import>
                <import>${project.basedir}/src/main/avro/UnigramChunk.avsc</import>
                <import>${project.basedir}/src/main/avro/BigramChunk.avsc</import>
              </imports>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
