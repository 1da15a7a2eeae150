<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.gossamer</groupId>
    <artifactId>gossamer-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>gossamer-packages</artifactId>
  <packaging>pom</packaging>
  <name>Gossamer packages</name>
  <description>Its modules publish the jars of "jobs" under coordinates that name their Spark and Scala.</description>

  <properties>
    <maven.test.skip>true</maven.test.skip>
    <built>${project.basedir}/../../jobs/${build.folder}</built>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.gossamer</groupId>
      <artifactId>gossamer</artifactId>
      <version>${project.version}</version>
      <!-- This only orders the build: users of the package need nothing beside it. -->
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <configuration>
            <forceCreation>true</forceCreation>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-antrun-plugin</artifactId>
          <executions>
            <execution>
              <phase>package</phase>
              <goals>
                <goal>run</goal>
              </goals>
              <configuration>
                <target>
                  <copy file="${built}/gossamer.jar" tofile="${project.build.directory}/${project.build.finalName}.jar" overwrite="true"/>
                  <attachartifact file="${built}/gossamer-sources.jar" classifier="sources" type="jar"/>
                  <attachartifact file="${built}/gossamer-javadoc.jar" classifier="javadoc" type="jar"/>
                </target>
              </configuration>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
