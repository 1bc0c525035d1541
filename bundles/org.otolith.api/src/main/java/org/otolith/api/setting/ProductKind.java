package org.otolith.api.setting;

/**
 * A kind of product. A setting asks for a kind, and so takes any method that gives it.
 *
 * @param phrase such as "a stock"
 */
public record ProductKind<P extends Product>(String phrase, Class<P> type) implements Declarable {}
