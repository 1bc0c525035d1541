package org.otolith.ui.internal.editor;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBufferManager;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.ReplaceEdit;
import org.eclipse.text.undo.DocumentUndoManagerRegistry;
import org.eclipse.text.undo.IDocumentUndoManager;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.language.internal.editor.EditorWorkspace;
import org.otolith.language.internal.editor.SpecText;
import org.otolith.language.internal.editor.TextReplacement;
import org.otolith.ui.internal.build.InstalledMethods;
import org.otolith.ui.internal.build.SpecBuildStates;

/** Connects Eclipse's documents to the language's editor services. */
public final class EditorDocuments {
  private EditorDocuments() {}

  public static SpecText spec(IDocument document) {
    Optional<IFileBuffer> buffer =
        Optional.ofNullable(FileBuffers.getTextFileBufferManager().getTextFileBuffer(document));
    return new SpecText(
        buffer.flatMap(EditorDocuments::path).orElse(Path.of("untitled" + BuildPlan.EXTENSION)),
        document.get());
  }

  private static Optional<Path> path(IFileBuffer buffer) {
    return Optional.ofNullable(buffer.getFileStore())
        .map(store -> store.toURI())
        .filter(uri -> "file".equals(uri.getScheme()))
        .map(Path::of);
  }

  /** Returns the files as they stand, with every edit that is not saved yet. */
  static EditorWorkspace workspace() {
    ITextFileBufferManager manager = FileBuffers.getTextFileBufferManager();
    Map<Path, String> unsaved = new HashMap<>();
    Stream.concat(
            Arrays.stream(manager.getFileBuffers()),
            Arrays.stream(manager.getFileStoreFileBuffers()))
        .filter(buffer -> buffer.isDirty() && buffer instanceof ITextFileBuffer)
        .forEach(
            buffer ->
                path(buffer)
                    .ifPresent(
                        path -> unsaved.put(path, ((ITextFileBuffer) buffer).getDocument().get())));
    return new EditorWorkspace(InstalledMethods.catalogue(), SpecBuildStates.ENGINE, unsaved);
  }

  /** Applies edits as one step of undo. */
  static void apply(IDocument document, List<TextReplacement> edits) {
    MultiTextEdit all = new MultiTextEdit();
    edits.forEach(
        edit ->
            all.addChild(new ReplaceEdit(edit.start(), edit.end() - edit.start(), edit.text())));
    Optional<IDocumentUndoManager> undo =
        Optional.ofNullable(DocumentUndoManagerRegistry.getDocumentUndoManager(document));
    undo.ifPresent(IDocumentUndoManager::beginCompoundChange);
    try {
      all.apply(document);
    } catch (BadLocationException e) {
      throw new IllegalStateException("the text changed while an edit was made ready", e);
    } finally {
      undo.ifPresent(IDocumentUndoManager::endCompoundChange);
    }
  }
}
