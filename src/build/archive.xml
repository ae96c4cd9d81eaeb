<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats><format>tar.gz</format></formats>
  <baseDirectory>robroc</baseDirectory>
  <files>
    <file><source>scripts/robroc</source><outputDirectory>scripts</outputDirectory><fileMode>755</fileMode></file>
    <file><source>target/robroc.jar</source></file>
  </files>
  <fileSets>
    <fileSet>
      <directory>.</directory>
      <includes><include>README.md</include><include>conf/**</include><include>docs/**</include></includes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <scope>compile</scope>
    </dependencySet>
  </dependencySets>
</assembly>
