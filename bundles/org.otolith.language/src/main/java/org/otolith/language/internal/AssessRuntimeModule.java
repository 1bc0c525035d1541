package org.otolith.language.internal;

public class AssessRuntimeModule extends AbstractAssessRuntimeModule {}
