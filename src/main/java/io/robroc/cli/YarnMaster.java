package io.robroc.cli;

import io.robroc.io.DriverHadoop;
import java.io.IOException;
import org.apache.hadoop.yarn.api.ApplicationMasterProtocol;
import org.apache.hadoop.yarn.api.protocolrecords.FinishApplicationMasterRequest;
import org.apache.hadoop.yarn.api.protocolrecords.RegisterApplicationMasterRequest;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.ClientRMProxy;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.ApplicationMasterNotRegisteredException;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.slf4j.LoggerFactory;

/** The application master of YARN's cluster mode, inside which the driver runs. */
final class YarnMaster {
  private static final long PAUSE_MILLIS = 100;
  private static final int MAX_PAUSES = 100;

  private YarnMaster() {}

  /**
   * YARN runs an application again unless its master has signed off, which Spark's does only on the
   * last attempt.
   */
  static void failForGood(String message) {
    try {
      ApplicationMasterProtocol manager =
          ClientRMProxy.createRMProxy(
              new YarnConfiguration(DriverHadoop.configuration()), ApplicationMasterProtocol.class);
      FinishApplicationMasterRequest failure =
          FinishApplicationMasterRequest.newInstance(FinalApplicationStatus.FAILED, message, "");
      try {
        signOff(manager, failure);
      } catch (ApplicationMasterNotRegisteredException beforeSparkStarted) {
        manager.registerApplicationMaster(RegisterApplicationMasterRequest.newInstance("", -1, ""));
        signOff(manager, failure);
      }
    } catch (IOException | YarnException e) {
      LoggerFactory.getLogger(YarnMaster.class).warn("YARN may run this again", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** The manager confirms once it has stored the outcome. */
  private static void signOff(
      ApplicationMasterProtocol manager, FinishApplicationMasterRequest failure)
      throws IOException, YarnException, InterruptedException {
    for (int pause = 0;
        pause < MAX_PAUSES && !manager.finishApplicationMaster(failure).getIsUnregistered();
        pause++) {
      Thread.sleep(PAUSE_MILLIS);
    }
  }
}
