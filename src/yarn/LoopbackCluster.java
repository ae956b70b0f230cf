import java.io.File;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/** Runs HDFS and YARN on loopback until it is killed, and writes a HADOOP_CONF_DIR for them. */
public final class LoopbackCluster {
  private static final String HOST = "127.0.0.1";
  private static final String QUEUES = "yarn.scheduler.capacity.root.";

  private LoopbackCluster() {}

  public static void main(String[] arguments) throws Exception {
    Configuration settings = new YarnConfiguration();
    for (String service : List.of("resourcemanager", "nodemanager", "timeline-service")) {
      settings.set("yarn." + service + ".hostname", HOST);
      settings.set("yarn." + service + ".bind-host", HOST);
    }
    settings.set("dfs.datanode.hostname", HOST);
    settings.set("dfs.replication", "1");
    settings.set("yarn.nodemanager.pmem-check-enabled", "false");
    settings.set("yarn.nodemanager.vmem-check-enabled", "false");
    settings.set(
        "yarn.nodemanager.disk-health-checker.max-disk-utilization-per-disk-percentage", "100");
    settings.set("yarn.resourcemanager.nodemanagers.heartbeat-interval-ms", "200");
    settings.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
    settings.set(QUEUES + "queues", "default,full");
    settings.set(QUEUES + "default.capacity", "99");
    // This queue takes applications, but has no room for even their masters.
    settings.set(QUEUES + "full.capacity", "1");
    settings.set(QUEUES + "full.maximum-capacity", "1");

    MiniDFSCluster hdfs = new MiniDFSCluster.Builder(settings, new File("hdfs")).build();
    hdfs.waitActive();
    MiniYARNCluster yarn = new MiniYARNCluster("loopback", 1, 1, 1);
    yarn.init(settings);
    yarn.start();
    yarn.waitForNodeManagersToConnect(60_000);

    Configuration client = new Configuration(false);
    client.set("fs.defaultFS", hdfs.getURI().toString());
    client.set("dfs.replication", "1");
    for (String key :
        List.of(
            YarnConfiguration.RM_ADDRESS,
            YarnConfiguration.RM_SCHEDULER_ADDRESS,
            YarnConfiguration.RM_WEBAPP_ADDRESS)) {
      client.set(key, yarn.getConfig().get(key).replaceFirst(".*:", HOST + ":"));
    }
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    try (OutputStream out = Files.newOutputStream(folder.resolve("yarn-site.xml"))) {
      client.writeXml(out);
    }
    // The test waits for this file, so it appears whole.
    Files.createLink(folder.resolve("core-site.xml"), folder.resolve("yarn-site.xml"));
    Thread.currentThread().join();
  }
}
