package org.otolith.engine.internal.plugin;

import org.otolith.api.method.Method;
import org.otolith.core.stock.AssessmentException;

/**
 * What a plug-in sees of the program: Java, the API, the core and Commons Math. It hides the rest,
 * so that a plug-in behaves alike on a class path and under OSGi, and can bring its own version of
 * any other library.
 */
final class ApiClassLoader extends ClassLoader {
  ApiClassLoader() {
    super("otolith-api", getPlatformClassLoader());
  }

  // Under OSGi each of the three has its own loader, and only that one sees all of its packages.
  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    ClassLoader core = AssessmentException.class.getClassLoader();
    if (name.startsWith("org.otolith.api.")) {
      return Method.class.getClassLoader().loadClass(name);
    }
    if (name.startsWith("org.otolith.core.")) {
      return core.loadClass(name);
    }
    if (name.startsWith("org.apache.commons.math3.")) {
      return core.loadClass("org.apache.commons.math3.linear.RealMatrix")
          .getClassLoader()
          .loadClass(name);
    }
    throw new ClassNotFoundException(name);
  }
}
