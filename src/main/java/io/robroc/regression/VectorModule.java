package io.robroc.regression;

/** Finds the Vector API, when a long array first calls for it. */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  /** The scalar loops where Java lacks the module, or the processor lacks 256-bit vectors. */
  static final Loops LOOPS = load();

  private VectorModule() {}

  private static Loops load() {
    try {
      if (ModuleLayer.boot().findModule(NAME).isEmpty()) {
        // Only where conf/jvm.options allows it. With --add-modules, Java warns at every start.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, NAME);
      }
      // By name, since it is compiled apart.
      return (Loops)
          Class.forName(Loops.class.getPackageName() + ".VectorLoops")
              .getDeclaredMethod("ifFast")
              .invoke(null);
    } catch (ReflectiveOperationException | LinkageError absent) {
      return ScalarLoops.INSTANCE;
    }
  }
}
