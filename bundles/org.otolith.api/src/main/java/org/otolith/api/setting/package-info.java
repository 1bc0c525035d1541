/**
 * This package describes what a step may say. A {@link org.otolith.api.setting.Setting} has a name,
 * a default and one of the {@link org.otolith.api.setting.SettingTypes}, and a method reads its
 * value from the step's {@link org.otolith.api.setting.Settings}. A setting may name another step,
 * and then receives that step's {@link org.otolith.api.setting.Product}, such as a stock or a fit.
 */
@NullMarked
package org.otolith.api.setting;

import org.jspecify.annotations.NullMarked;
