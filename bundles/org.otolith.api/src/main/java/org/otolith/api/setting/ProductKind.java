package org.otolith.api.setting;

/**
 * A method declares the kind of product that it gives. A setting asks for a kind, and so takes a
 * step of any method whose product is of that type.
 *
 * @param phrase the words for the kind in a message, such as "a stock"
 */
public record ProductKind<P extends Product>(String phrase, Class<P> type) implements Declarable {}
