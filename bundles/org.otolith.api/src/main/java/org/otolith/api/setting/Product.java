package org.otolith.api.setting;

/** What a step hands to the steps that take it as a setting, such as a stock or a fit. */
public interface Product {}
