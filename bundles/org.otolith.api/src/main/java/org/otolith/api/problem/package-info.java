/**
 * This package is the one way to tell a user that something is wrong. A {@link
 * org.otolith.api.problem.Problem} has a stable code, a place in the user's files, and a message
 * that ends with its remedy. A method adds problems to {@link org.otolith.api.problem.Problems}
 * while it can go on checking, and throws a {@link org.otolith.api.problem.ProblemException} when
 * it cannot.
 */
@NullMarked
package org.otolith.api.problem;

import org.jspecify.annotations.NullMarked;
