package org.otolith.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.ui.tests.Robot.await;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ProjectScope;
import org.eclipse.jface.preference.PreferenceDialog;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchPreferencePage;
import org.eclipse.ui.dialogs.PreferencesUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plain jar is loaded from the folders on the preference page, and from nowhere else. */
class PluginTest extends CodExample {
  @TempDir Path plugins;

  private static void pack(Path jar, String version) throws IOException {
    String classFile = PackedMethod.class.getName().replace('.', '/') + ".class";
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar));
        InputStream compiled = PackedMethod.class.getResourceAsStream("/" + classFile)) {
      zip.putNextEntry(new ZipEntry("META-INF/MANIFEST.MF"));
      zip.write(("Implementation-Version: " + version + "\n").getBytes(StandardCharsets.UTF_8));
      zip.putNextEntry(new ZipEntry("META-INF/services/org.otolith.api.method.Method"));
      zip.write(PackedMethod.class.getName().getBytes(StandardCharsets.UTF_8));
      zip.putNextEntry(new ZipEntry(classFile));
      compiled.transferTo(zip);
    }
  }

  private void awaitManifest(String words) throws Exception {
    Path manifest = folder.resolve("results/extra/manifest.json");
    await(words, () -> Files.exists(manifest) && Files.readString(manifest).contains(words));
    Robot.settle();
  }

  @Test
  void thePageLoadsAJarAndShowsWhyAnotherIsRefused() throws Exception {
    pack(folder.resolve("beside-the-spec.jar"), "0");
    new ProjectScope(project).getNode("org.otolith.ui").put("pluginFolders", folder.toString());
    pack(plugins.resolve("packed.jar"), "1.0");
    Path broken = Files.writeString(plugins.resolve("broken.jar"), "not a zip");
    IFile extra = add("extra.assess", "packed p {}\n");
    Robot.open(extra);
    awaitManifest("unknown method 'packed'");

    PreferenceDialog dialog =
        PreferencesUtil.createPreferenceDialogOn(null, "org.otolith.ui.plugins", null, null);
    dialog.setBlockOnOpen(false);
    dialog.open();
    Control page = ((IWorkbenchPreferencePage) dialog.getSelectedPage()).getControl();
    Text folders = Robot.all(page, Text.class).findFirst().orElseThrow();
    try {
      folders.setText("plugins");
      assertFalse(Robot.button(page, "Apply").isEnabled());
      folders.setText(plugins.toString());
      Robot.press(page, "Apply");
      awaitManifest("\"version\": \"1.0\"");
      assertEquals(
          "packed", Robot.all(page, Table.class).findFirst().orElseThrow().getItem(0).getText(2));
      assertTrue(
          Robot.all(page, Label.class)
              .anyMatch(label -> label.getText().startsWith(broken + ": this is not a jar")));
      assertEquals(List.of(), Robot.errors(project));
      await("the plug-in's result", () -> Robot.viewText().contains("AssessmentException 24"));

      Files.delete(broken);
      pack(plugins.resolve("packed.jar"), "2.0");
      awaitManifest("\"version\": \"2.0\"");

      List<String> said = new ArrayList<>();
      Robot.answer(
          "Plug-in Not Loaded",
          shell -> {
            Robot.all(shell, Label.class).map(Label::getText).forEach(said::add);
            Robot.press(shell, "OK");
          });
      Files.writeString(broken, "not a zip");
      await("the dialog", () -> said.stream().anyMatch(text -> text.startsWith(broken + ": ")));
    } finally {
      folders.setText("");
      Robot.press(page, "Apply");
      dialog.close();
    }
    awaitManifest("unknown method 'packed'");
  }
}
