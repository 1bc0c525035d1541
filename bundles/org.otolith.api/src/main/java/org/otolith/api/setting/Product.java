package org.otolith.api.setting;

/**
 * A product is what a step hands to the steps that name it in a setting, such as a stock or a fit.
 */
public interface Product {}
