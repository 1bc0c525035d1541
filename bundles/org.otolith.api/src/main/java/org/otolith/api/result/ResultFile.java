package org.otolith.api.result;

/** A result file is the text that a step gave for one of its declared files. */
public record ResultFile(FileSpec spec, String text) {}
