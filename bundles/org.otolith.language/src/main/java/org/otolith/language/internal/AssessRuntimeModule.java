package org.otolith.language.internal;

import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.conversion.impl.AbstractDeclarativeValueConverterService;
import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.parser.antlr.ISyntaxErrorMessageProvider;
import org.otolith.language.internal.syntax.SyntaxErrorRecorder;
import org.otolith.language.internal.syntax.UnitAwareParser;

/** Where the language departs from Xtext's defaults. */
public class AssessRuntimeModule extends AbstractAssessRuntimeModule {
  @Override
  public Class<? extends IParser> bindIParser() {
    return UnitAwareParser.class;
  }

  @Override
  public Class<? extends IValueConverterService> bindIValueConverterService() {
    return Verbatim.class;
  }

  public Class<? extends ISyntaxErrorMessageProvider> bindISyntaxErrorMessageProvider() {
    return SyntaxErrorRecorder.class;
  }

  /** Keeps every token as written: strings have no escapes, and numbers keep their digits. */
  public static class Verbatim extends AbstractDeclarativeValueConverterService {}
}
