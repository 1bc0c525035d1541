package org.otolith.api.setting;

/**
 * Something that a method can declare: a setting, a block, a table, a value, a figure, a file, a
 * kind of product, or a group of these. A plug-in does not implement this interface.
 */
public interface Declarable {}
