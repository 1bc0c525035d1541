package org.otolith.engine.internal.method;

/**
 * A block that a step may hold.
 *
 * @param labelled whether there may be several, each with its own label; otherwise one at most
 */
public record BlockRule(Signature signature, boolean labelled, boolean required) {}
