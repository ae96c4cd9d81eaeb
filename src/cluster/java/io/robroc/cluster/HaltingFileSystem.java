package io.robroc.cluster;

import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.ReflectionUtils;

/**
 * The file system {@code halt.real}, under which the process dies as by kill -9, just before the
 * first rename to a path that matches {@code halt.before}.
 */
public final class HaltingFileSystem extends FilterFileSystem {
  @Override
  public void initialize(URI uri, Configuration conf) throws IOException {
    fs = ReflectionUtils.newInstance(conf.getClass("halt.real", null, FileSystem.class), conf);
    fs.initialize(uri, conf);
    super.initialize(uri, conf);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    if (to.toString().matches(getConf().get("halt.before"))) {
      Runtime.getRuntime().halt(137);
    }
    return super.rename(from, to);
  }
}
