package org.otolith.api.setting;

/**
 * A method declares each kind of block that its steps may hold, such as {@code interim { ... }}.
 *
 * @param labelled whether a step may hold several, each with its own label, and not one at most
 * @param required whether a step must hold at least one
 */
public record BlockSpec(Signature signature, boolean labelled, boolean required)
    implements Declarable {}
