package org.otolith.api.setting;

/**
 * A block that a step may hold.
 *
 * @param labelled whether there may be several, each with its own label; otherwise one at most
 */
public record BlockSpec(Signature signature, boolean labelled, boolean required)
    implements Declarable {}
