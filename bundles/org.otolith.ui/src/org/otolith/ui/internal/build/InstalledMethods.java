package org.otolith.ui.internal.build;

import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleWiring;
import org.otolith.api.method.Method;
import org.otolith.engine.internal.catalogue.MethodCatalogue;

/** Finds methods in every plug-in, by the same service file as on a class path. */
final class InstalledMethods {
  private InstalledMethods() {}

  static MethodCatalogue catalogue() {
    Map<String, Method> byClass = new TreeMap<>();
    for (Bundle bundle :
        FrameworkUtil.getBundle(InstalledMethods.class).getBundleContext().getBundles()) {
      BundleWiring wiring = bundle.adapt(BundleWiring.class);
      if (wiring != null
          && bundle.getEntry("META-INF/services/" + Method.class.getName()) != null) {
        ServiceLoader.load(Method.class, wiring.getClassLoader())
            .forEach(method -> byClass.put(method.getClass().getName(), method));
      }
    }
    return new MethodCatalogue(byClass.values());
  }
}
