<?xml version="1.0" encoding="UTF-8"?>
<!-- The release archive: a checkout without its sources, so the manual's commands hold for both. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>release</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <fileSets>
    <fileSet>
      <directory>.</directory>
      <includes>
        <include>README.md</include>
        <include>bin/kmpscan</include>
        <include>conf/</include>
        <include>data/</include>
        <include>docs/</include>
        <include>target/kmpscan.jar</include>
      </includes>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>target/completion.bash</source>
      <outputDirectory>conf</outputDirectory>
    </file>
    <file>
      <source>src/main/resources/META-INF/THIRD-PARTY-NOTICES.txt</source>
      <outputDirectory/>
    </file>
  </files>
</assembly>
