<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.otolith.feature" label="Otolith" version="0.1.0" provider-name="Otolith">
  <description>A language and IDE for fish stock assessment.</description>
  <license url="https://www.eclipse.org/legal/epl-2.0/">Eclipse Public License 2.0</license>

  <plugin id="org.otolith.core" version="0.0.0"/>
  <plugin id="org.otolith.api" version="0.0.0"/>
  <plugin id="org.otolith.data" version="0.0.0"/>
  <plugin id="org.otolith.engine" version="0.0.0"/>
  <plugin id="org.otolith.methods" version="0.0.0"/>
  <plugin id="org.otolith.language" version="0.0.0"/>
  <plugin id="org.otolith.report" version="0.0.0"/>
  <plugin id="org.otolith.ui" version="0.0.0"/>
</feature>
