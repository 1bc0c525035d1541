package org.otolith.api.internal.declaration;

/** Marks a method that only gathers data, and so runs even when a spec is just checked. */
public interface InputMethod {}
