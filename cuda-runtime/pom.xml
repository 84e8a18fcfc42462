<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.margay</groupId>
    <artifactId>margay</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>margay-cuda-runtime</artifactId>
  <description>Runs CUDA programs on the emulator, in place of libcudart</description>

  <dependencies>
    <dependency>
      <groupId>dev.margay</groupId>
      <artifactId>margay-frontend</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.airlift</groupId>
      <artifactId>aircompressor</artifactId>
    </dependency>
    <dependency>
      <groupId>commons-io</groupId>
      <artifactId>commons-io</artifactId>
    </dependency>
  </dependencies>
</project>
