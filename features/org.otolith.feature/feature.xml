<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.otolith.feature" label="Otolith" version="0.1.0" provider-name="Otolith">
  <description>A language and IDE for fish stock assessment.</description>
  <license url="https://www.eclipse.org/legal/epl-2.0/">Eclipse Public License 2.0</license>

  <plugin id="org.otolith.core" version="0.0.0"/>
  <plugin id="org.otolith.data" version="0.0.0"/>
  <plugin id="org.otolith.engine" version="0.0.0"/>
  <plugin id="org.otolith.methods" version="0.0.0"/>
  <plugin id="org.otolith.language" version="0.0.0"/>
  <plugin id="org.otolith.report" version="0.0.0"/>
  <plugin id="org.otolith.ui" version="0.0.0"/>

  <!-- What the workbench needs at run time, and no manifest asks for. -->
  <plugin id="org.apache.felix.scr" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.event" version="0.0.0"/>
  <plugin id="org.eclipse.ui.ide.application" version="0.0.0"/>
  <plugin id="org.eclipse.ui.navigator.resources" version="0.0.0"/>
  <plugin id="org.eclipse.ui.themes" version="0.0.0"/>
  <plugin id="org.eclipse.swt.svg" version="0.0.0"/>
  <plugin id="org.eclipse.swt.gtk.linux.x86_64" os="linux" ws="gtk" arch="x86_64" version="0.0.0"/>
  <plugin id="org.eclipse.swt.win32.win32.x86_64" os="win32" ws="win32" arch="x86_64" version="0.0.0"/>
  <plugin id="org.eclipse.swt.cocoa.macosx.aarch64" os="macosx" ws="cocoa" arch="aarch64" version="0.0.0"/>
</feature>
