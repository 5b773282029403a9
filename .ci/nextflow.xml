<!-- Nextflow's own jars on Maven Central, from which .ci/workflows puts it together. -->
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>gapscan</groupId>
  <artifactId>nextflow-jars</artifactId>
  <version>1</version>
  <dependencies>
    <dependency>
      <groupId>io.nextflow</groupId>
      <artifactId>nextflow</artifactId>
      <version>25.04.4</version>
      <exclusions>
        <!-- Central lacks it, and a local run does not load it. -->
        <exclusion>
          <groupId>io.seqera</groupId>
          <artifactId>lib-trace</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- The only version on Central. -->
    <dependency>
      <groupId>io.nextflow</groupId>
      <artifactId>nf-lang</artifactId>
      <version>25.04.0</version>
    </dependency>
  </dependencies>
</project>
