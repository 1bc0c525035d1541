package org.otolith.language.internal.planning;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.otolith.api.problem.Place;
import org.otolith.data.internal.text.TextFile;
import org.otolith.language.internal.assess.Spec;

/**
 * One parsed file.
 *
 * @param prefix what stands before its names in the plan, such as "old." for a file that is
 *     imported as old
 * @param visible the files whose names it may use: itself and all that it imports, at any depth
 */
record ParsedSpecFile(TextFile file, Spec spec, String prefix, Set<Key> visible) {
  /** Tells the parsed files apart, since one file may be imported under several names. */
  record Key(String prefix, Path path) {}

  boolean sees(ParsedSpecFile imported) {
    return visible.contains(new Key(imported.prefix, imported.file.path()));
  }

  <T extends EObject> List<T> statements(Class<T> kind) {
    return spec.getStatements().stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  Place place(EObject object) {
    return place(file, NodeModelUtils.getNode(object));
  }

  Place place(EObject object, EStructuralFeature feature) {
    return place(file, NodeModelUtils.findNodesForFeature(object, feature).get(0));
  }

  static Place place(TextFile file, INode node) {
    return file.place(node.getOffset(), node.getLength());
  }

  /** Returns the text as written, on one line and without comments. */
  static String text(EObject object) {
    return NodeModelUtils.getTokenText(NodeModelUtils.getNode(object));
  }

  static String unquote(String token) {
    return token.startsWith("\"") || token.startsWith("'")
        ? token.substring(1, token.length() - 1)
        : token;
  }
}
