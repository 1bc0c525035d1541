package org.otolith.ui.internal.build;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;

/** Starts a build at the moment of a save. The workspace's own would wait for up to a second. */
public final class SaveListener implements IResourceChangeListener {
  @Override
  public void resourceChanged(IResourceChangeEvent event) {
    Set<IFile> due = new LinkedHashSet<>();
    collect(event.getDelta(), due);
    if (ResourcesPlugin.getWorkspace().isAutoBuilding()) {
      BuildJob.INSTANCE.request(List.copyOf(due));
    } else {
      due.forEach(spec -> SpecBuildStates.LATEST.update(spec, SpecState::started));
    }
    if (SpecBuildStates.LATEST.forget(spec -> !spec.isAccessible())) {
      PublishJob.INSTANCE.schedule();
    }
  }

  private static void collect(IResourceDelta delta, Set<IFile> due) {
    boolean changed =
        delta.getKind() != IResourceDelta.CHANGED
            || (delta.getFlags() & IResourceDelta.CONTENT) != 0;
    if (changed && delta.getResource() instanceof IFile file && file.getLocation() != null) {
      // The spec that was saved comes before those that import it.
      if (SpecBuildStates.LATEST.of(file) != SpecState.NONE) {
        due.add(file);
      }
      due.addAll(SpecBuildStates.LATEST.readersOf(file.getLocation().toPath()));
    }
    Arrays.stream(delta.getAffectedChildren()).forEach(child -> collect(child, due));
  }
}
