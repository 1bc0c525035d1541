package org.otolith.api.internal;

/** The number by which a plug-in says which API it was built for. */
public final class ApiVersion {
  /** The attribute of a jar's manifest that holds the number. */
  public static final String ATTRIBUTE = "Otolith-API-Version";

  /** The latest API that this Otolith offers. It loads plug-ins for every earlier one too. */
  public static final int CURRENT = 1;

  private ApiVersion() {}
}
