package io.robroc.cluster;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/**
 * HDFS and YARN on loopback, until it is killed. In the given folder it writes {@code
 * core-site.xml}, and keeps in {@code applications} the name, attempts, outcome and message of each
 * that has ended.
 */
public final class MiniHadoop {
  private MiniHadoop() {}

  public static void main(String[] args) throws IOException, YarnException, InterruptedException {
    Path folder = Path.of(args[0]);
    Configuration conf = new YarnConfiguration();
    Map.of(
            "yarn.resourcemanager.bind-host", "127.0.0.1",
            "yarn.nodemanager.bind-host", "127.0.0.1",
            "yarn.minicluster.yarn.nodemanager.resource.memory-mb", "8192",
            "yarn.nodemanager.disk-health-checker.enable", "false",
            "yarn.nodemanager.delete.debug-delay-sec", "3600",
            "yarn.scheduler.capacity.root.queues", "default",
            "yarn.scheduler.capacity.root.default.capacity", "100",
            "yarn.scheduler.capacity.maximum-am-resource-percent", "1",
            "yarn.resourcemanager.nodemanagers.heartbeat-interval-ms", "200")
        .forEach(conf::set);
    MiniDFSCluster files = new MiniDFSCluster.Builder(conf, folder.resolve("dfs").toFile()).build();
    files.waitActive();
    MiniYARNCluster yarn = new MiniYARNCluster("robroc", 1, 1, 1);
    yarn.init(conf);
    yarn.start();
    Configuration site = new Configuration(false);
    site.set("fs.defaultFS", files.getURI().toString());
    site.set("dfs.replication", "1");
    site.set("yarn.application.classpath", "{{PWD}}");
    yarn.getConfig().getValByRegex("^yarn\\.resourcemanager\\..*address$").forEach(site::set);
    try (OutputStream out = Files.newOutputStream(folder.resolve("core-site.xml"))) {
      site.writeXml(out);
    }
    Files.copy(folder.resolve("core-site.xml"), folder.resolve("yarn-site.xml"));
    YarnClient client = YarnClient.createYarnClient();
    client.init(yarn.getConfig());
    client.start();
    while (true) {
      Files.write(
          folder.resolve("next"),
          client.getApplications().stream()
              .filter(report -> report.getFinishTime() > 0)
              .map(MiniHadoop::line)
              .toList());
      Files.move(
          folder.resolve("next"), folder.resolve("applications"), StandardCopyOption.ATOMIC_MOVE);
      Thread.sleep(300);
    }
  }

  private static String line(ApplicationReport report) {
    return String.join(
        " ",
        report.getName(),
        "" + report.getCurrentApplicationAttemptId().getAttemptId(),
        report.getFinalApplicationStatus().name(),
        report.getDiagnostics().replace('\n', ' '));
  }
}
