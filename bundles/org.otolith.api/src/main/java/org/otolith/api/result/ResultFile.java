package org.otolith.api.result;

/** A file that a step gave. */
public record ResultFile(FileSpec spec, String text) {}
