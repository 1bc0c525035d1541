package org.otolith.engine.internal.result;

/** A file that a step gave. */
public record ResultFile(FileSpec spec, String text) {}
