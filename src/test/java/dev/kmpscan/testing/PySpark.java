package dev.kmpscan.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The real distributions of Spark, with their scripts and Python, as CI installs them. */
public enum PySpark {
  PYSPARK_3_5("3.5"),
  PYSPARK_4_1("4.1");

  private final String line;

  PySpark(String line) {
    this.line = line;
  }

  /** A command that has this Spark as {@code SPARK_HOME}, and its scripts on the {@code PATH}. */
  public ProcessBuilder command(Object... words) {
    Path python = installation().resolve("bin/python");
    String script = "import pyspark; print(pyspark.__path__[0])";
    String home = Programs.run(Programs.command(python, "-c", script)).lines().get(0);
    String jvmOptions = String.join(" ", Programs.BRIEF_JVM);
    ProcessBuilder command = Programs.command(words);
    Map<String, String> environment = command.environment();
    environment.put("SPARK_HOME", home);
    environment.put("PATH", home + "/bin" + File.pathSeparator + environment.get("PATH"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("PYSPARK_PYTHON", python.toString());
    environment.put("SPARK_SUBMIT_OPTS", jvmOptions);
    environment.put("SPARK_LAUNCHER_OPTS", jvmOptions);
    environment.put("LC_ALL", "C.UTF-8");
    return command;
  }

  /**
   * Installs the wheel with pip, in a new virtual environment that sees this PySpark. Returns the
   * environment's Python.
   */
  public Path installWheel(Path environment) {
    Path base = installation().resolve("bin/python");
    Path python = environment.resolve("bin/python");
    String wheel = "kmpscan-%s-py3-none-any.whl".formatted(System.getProperty("project.version"));
    List<String> create = List.of("-m", "venv", "--system-site-packages", "--without-pip");
    List<String> install = List.of("-m", "pip", "install", "--no-index");
    Programs.run(Programs.command(base, create, environment)).lines();
    Programs.run(Programs.command(python, install, Path.of("target", wheel))).lines();
    return python;
  }

  private Path installation() {
    String tools = System.getProperty("python.tools");
    Path installation = Path.of(tools, "pyspark-" + line);
    assertThat(installation.resolve("installed"))
        .withFailMessage("PySpark %s is not in %s: run .ci/install-python-tools", line, tools)
        .exists();
    return installation;
  }
}
