<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product application="org.eclipse.ui.ide.workbench" name="Otolith">
      <property name="appName" value="Otolith"/>
      <property name="aboutText" value="Otolith: a language and IDE for fish stock assessment. Eclipse Public License 2.0."/>
      <property name="preferenceCustomization" value="plugin_customization.ini"/>
    </product>
  </extension>
  <extension point="org.eclipse.ui.startup">
    <startup class="org.otolith.ui.internal.Startup"/>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.otolith.ui.assessment" name="Assessment" class="org.otolith.ui.internal.AssessmentPerspective"/>
  </extension>

  <!-- These two ids are stored in users' .project files, and so never change. -->
  <extension id="nature" name="Otolith" point="org.eclipse.core.resources.natures">
    <runtime>
      <run class="org.otolith.ui.internal.project.OtolithNature"/>
    </runtime>
    <builder id="org.otolith.ui.builder"/>
  </extension>
  <extension id="builder" name="Otolith" point="org.eclipse.core.resources.builders">
    <builder hasNature="true">
      <run class="org.otolith.ui.internal.build.SpecBuilder"/>
    </builder>
  </extension>
  <extension id="problem" name="Assessment Problem" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <persistent value="false"/>
  </extension>

  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="org.otolith.ui.spec" name="Assessment Spec" base-type="org.eclipse.core.runtime.text"
        file-extensions="assess" default-charset="UTF-8" priority="high"/>
    <content-type id="org.otolith.ui.data" name="Assessment Data" base-type="org.eclipse.core.runtime.text"
        file-extensions="csv,tsv,dat"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editorContentTypeBinding contentTypeId="org.otolith.ui.spec" editorId="org.eclipse.ui.genericeditor.GenericEditor"/>
    <!-- Not a spreadsheet, which would show no markers. -->
    <editorContentTypeBinding contentTypeId="org.otolith.ui.data" editorId="org.eclipse.ui.DefaultTextEditor"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.presentationReconcilers">
    <presentationReconciler contentType="org.otolith.ui.spec" class="org.otolith.ui.internal.editor.SyntaxColours"/>
  </extension>

  <extension point="org.eclipse.ui.views">
    <category id="org.otolith.ui" name="Otolith"/>
    <view id="org.otolith.ui.results" name="Results" category="org.otolith.ui" class="org.otolith.ui.internal.results.ResultsView"/>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <command id="org.otolith.ui.openFolder" name="Open Folder..." description="Open a folder of specs and data"
        categoryId="org.eclipse.ui.category.file" defaultHandler="org.otolith.ui.internal.project.OpenFolderHandler"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:file?after=new.ext">
      <command commandId="org.otolith.ui.openFolder"/>
    </menuContribution>
  </extension>
</plugin>
