package org.otolith.api.fit;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.setting.Product;
import org.otolith.api.setting.ProductKind;
import org.otolith.core.stock.Span;

/**
 * The outcome of an assessment of any kind: the size of a stock and its fishing mortality, year by
 * year. Numbers are in thousands, and weights in tonnes. A fit is immutable, since threads share
 * it.
 */
public interface Fit extends Product {
  /** The kind that a setting asks for if any fit will do. */
  ProductKind<Fit> ANY = kind(Fit.class);

  /**
   * Returns the kind of product that a method declares in order to give fits of a class. The
   * interfaces that the class implements are the capabilities of those fits.
   */
  static <F extends Fit> ProductKind<F> kind(Class<F> type) {
    return new ProductKind<>("a fit", type);
  }

  /** Returns the years that have a catch and an F. */
  Span years();

  /** Returns why the fit cannot give a quantity, such as "the stock has no maturity". */
  Optional<String> lacks(SummaryQuantity quantity);

  /** Returns a quantity in a year, or NaN if the fit cannot give it there. */
  double at(SummaryQuantity quantity, int year);

  /** Returns the total catch of a year, or NaN if that is not known. */
  double caught(int year);

  /** Returns the axis on which a quantity is drawn. Fits with equal axes measure the same thing. */
  default Axis axis(SummaryQuantity quantity) {
    return Axis.fromZero(quantity.label(), quantity.unit());
  }

  /** Returns why the fit cannot be relied on, such as "did not converge", if there is a reason. */
  default Optional<String> fault() {
    return Optional.empty();
  }

  /** Returns whether the fit follows one year class through its ages, and so has no real years. */
  default boolean isSingleCohort() {
    return false;
  }

  /** Returns this fit as one of the capabilities of this package, if it offers that capability. */
  default <C extends Fit> Optional<C> as(Class<C> capability) {
    return Optional.of(this).filter(capability::isInstance).map(capability::cast);
  }

  /** Returns the quantities that the fit can give. */
  default List<SummaryQuantity> quantities() {
    return Stream.of(SummaryQuantity.values())
        .filter(quantity -> lacks(quantity).isEmpty())
        .toList();
  }

  /**
   * Returns the quantities of the standard graphs, in which biomass stands in for a missing SSB.
   */
  default List<SummaryQuantity> standardQuantities() {
    return Stream.of(
            lacks(SummaryQuantity.SSB).isEmpty() ? SummaryQuantity.SSB : SummaryQuantity.BIOMASS,
            SummaryQuantity.FBAR,
            SummaryQuantity.RECRUITS)
        .filter(quantities()::contains)
        .toList();
  }
}
