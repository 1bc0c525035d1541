<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product application="org.eclipse.ui.ide.workbench" name="Otolith">
      <property name="appName" value="Otolith"/>
      <property name="aboutText" value="Otolith 0.1.0&#10;&#10;A language and IDE for fish stock assessment.&#10;&#10;Under the Eclipse Public License 2.0. Built on Eclipse, Xtext, Apache Commons, Batik and JFreeChart (LGPL 2.1)."/>
      <property name="aboutImage" value="icons/otolith128.png"/>
      <property name="windowImages" value="icons/otolith16.png,icons/otolith32.png,icons/otolith128.png"/>
      <property name="preferenceCustomization" value="plugin_customization.ini"/>
    </product>
  </extension>
  <extension point="org.eclipse.ui.startup">
    <startup class="org.otolith.ui.internal.Startup"/>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.otolith.ui.assessment" name="Assessment" icon="icons/otolith16.png"
        class="org.otolith.ui.internal.AssessmentPerspective"/>
  </extension>

  <!-- These two ids are stored in users' .project files, and so never change. -->
  <extension id="nature" name="Otolith" point="org.eclipse.core.resources.natures">
    <runtime>
      <run class="org.otolith.ui.internal.project.OtolithProjectNature"/>
    </runtime>
    <builder id="org.otolith.ui.builder"/>
  </extension>
  <extension id="builder" name="Otolith" point="org.eclipse.core.resources.builders">
    <builder hasNature="true">
      <run class="org.otolith.ui.internal.build.SpecProjectBuilder"/>
    </builder>
  </extension>
  <extension id="problem" name="Assessment Problem" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <persistent value="false"/>
    <attribute name="code"/>
    <attribute name="suggestion"/>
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
  <extension point="org.eclipse.ui.editors">
    <editor id="org.otolith.ui.workbook" name="Spreadsheet Program" icon="icons/otolith16.png" extensions="xlsx" default="true"
        launcher="org.otolith.ui.internal.WorkbookLauncher"/>
    <editor id="org.otolith.ui.welcome" name="Welcome" icon="icons/otolith16.png" class="org.otolith.ui.internal.start.WelcomeEditor"/>
  </extension>

  <extension point="org.eclipse.ui.genericeditor.icons">
    <icon contentType="org.otolith.ui.spec" icon="icons/otolith16.png"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.presentationReconcilers">
    <presentationReconciler contentType="org.otolith.ui.spec" class="org.otolith.ui.internal.editor.SyntaxColours"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.reconcilers">
    <reconciler contentType="org.otolith.ui.spec" class="org.otolith.ui.internal.editor.LiveProblems"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.foldingReconcilers">
    <foldingReconciler contentType="org.otolith.ui.spec" class="org.otolith.ui.internal.editor.StatementFolding"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.contentAssistProcessors">
    <contentAssistProcessor contentType="org.otolith.ui.spec" class="org.otolith.ui.internal.editor.SpecContentAssist"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.quickAssistProcessors">
    <quickAssistProcessor contentType="org.otolith.ui.spec" class="org.otolith.ui.internal.editor.SpecContentAssist"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.hoverProviders">
    <hoverProvider contentType="org.otolith.ui.spec" class="org.otolith.ui.internal.editor.SpecHover"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.characterPairMatchers">
    <characterPairMatcher contentType="org.otolith.ui.spec" class="org.otolith.ui.internal.editor.BracketMatcher"/>
  </extension>
  <extension point="org.eclipse.ui.workbench.texteditor.hyperlinkDetectors">
    <hyperlinkDetector id="org.otolith.ui.links" name="Otolith names and paths"
        targetId="org.eclipse.ui.genericeditor.GenericEditor" class="org.otolith.ui.internal.editor.SpecHyperlinks"/>
  </extension>
  <extension point="org.eclipse.ui.workbench.texteditor.codeMiningProviders">
    <codeMiningProvider id="org.otolith.ui.headlines" label="Step headlines" class="org.otolith.ui.internal.editor.StepHeadlines"/>
  </extension>
  <extension point="org.eclipse.core.runtime.adapters">
    <factory adaptableType="org.eclipse.ui.editors.text.TextEditor" class="org.otolith.ui.internal.editor.SpecOutlinePage$Factory">
      <adapter type="org.eclipse.ui.views.contentoutline.IContentOutlinePage"/>
    </factory>
  </extension>

  <extension point="org.eclipse.ui.views">
    <category id="org.otolith.ui" name="Otolith"/>
    <view id="org.otolith.ui.results" name="Results" category="org.otolith.ui" icon="icons/results.svg"
        class="org.otolith.ui.internal.results.ResultsView"/>
    <view id="org.otolith.ui.changes" name="What Changed" category="org.otolith.ui" icon="icons/changes.svg"
        class="org.otolith.ui.internal.results.ChangesView"/>
    <view id="org.otolith.ui.data" name="Data" category="org.otolith.ui" icon="icons/data.svg"
        class="org.otolith.ui.internal.results.DataView"/>
    <view id="org.otolith.ui.steps" name="Steps" category="org.otolith.ui" icon="icons/steps.svg"
        class="org.otolith.ui.internal.results.StepsView"/>
  </extension>
  <extension point="org.eclipse.ui.preferencePages">
    <page id="org.otolith.ui.plugins" name="Otolith Plug-ins" class="org.otolith.ui.internal.PluginPreferencePage"/>
  </extension>
  <extension point="org.eclipse.ui.newWizards">
    <category id="org.otolith.ui" name="Otolith"/>
    <wizard id="org.otolith.ui.newBlank" name="Assessment" category="org.otolith.ui" project="true"
        icon="icons/otolith16.png" class="org.otolith.ui.internal.start.NewAssessmentWizard:BLANK"/>
    <wizard id="org.otolith.ui.newLowestoft" name="Assessment from Lowestoft Files" category="org.otolith.ui" project="true"
        icon="icons/otolith16.png" class="org.otolith.ui.internal.start.NewAssessmentWizard:LOWESTOFT"/>
    <wizard id="org.otolith.ui.newExample" name="Copy of an Example" category="org.otolith.ui" project="true"
        icon="icons/otolith16.png" class="org.otolith.ui.internal.start.NewAssessmentWizard:EXAMPLE"/>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <category id="org.otolith.ui" name="Assessment"/>
    <command id="org.otolith.ui.openFolder" name="Open Folder..." description="Open a folder of specs and data"
        categoryId="org.eclipse.ui.category.file" defaultHandler="org.otolith.ui.internal.project.OpenFolderHandler"/>
    <command id="org.otolith.ui.openReport" name="Open Report" categoryId="org.otolith.ui"
        defaultHandler="org.otolith.ui.internal.results.OpenReportHandler"/>
    <command id="org.otolith.ui.welcome" name="Welcome" categoryId="org.otolith.ui"
        defaultHandler="org.otolith.ui.internal.start.WelcomeEditor$Handler"/>
    <command id="org.otolith.ui.toggleComment" name="Toggle Comment" categoryId="org.otolith.ui"/>
    <command id="org.otolith.ui.format" name="Format" categoryId="org.otolith.ui"/>
    <command id="org.otolith.ui.rename" name="Rename..." categoryId="org.otolith.ui"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.otolith.ui.inSpec">
      <with variable="activeEditorInput">
        <adapt type="org.eclipse.core.resources.IFile">
          <test property="org.eclipse.core.resources.extension" value="assess"/>
        </adapt>
      </with>
    </definition>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.otolith.ui.toggleComment" class="org.otolith.ui.internal.editor.SourceMenuHandler">
      <activeWhen><reference definitionId="org.otolith.ui.inSpec"/></activeWhen>
    </handler>
    <handler commandId="org.otolith.ui.format" class="org.otolith.ui.internal.editor.SourceMenuHandler">
      <activeWhen><reference definitionId="org.otolith.ui.inSpec"/></activeWhen>
    </handler>
    <handler commandId="org.otolith.ui.rename" class="org.otolith.ui.internal.editor.SourceMenuHandler">
      <activeWhen><reference definitionId="org.otolith.ui.inSpec"/></activeWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.otolith.ui.toggleComment" sequence="M1+/" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"
        contextId="org.eclipse.ui.genericeditor.genericEditorContext"/>
    <key commandId="org.otolith.ui.toggleComment" sequence="M1+7" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"
        contextId="org.eclipse.ui.genericeditor.genericEditorContext"/>
    <key commandId="org.otolith.ui.format" sequence="M1+M2+F" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"
        contextId="org.eclipse.ui.genericeditor.genericEditorContext"/>
    <key commandId="org.otolith.ui.rename" sequence="F2" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"
        contextId="org.eclipse.ui.genericeditor.genericEditorContext"/>
  </extension>
  <extension point="org.eclipse.ui.commandImages">
    <image commandId="org.otolith.ui.openReport" icon="icons/report.svg"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:file?after=new.ext">
      <command commandId="org.otolith.ui.openFolder"/>
    </menuContribution>
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=additions">
      <menu id="org.otolith.ui.menu" label="Assessment" mnemonic="A">
        <command commandId="org.otolith.ui.openReport"/>
        <separator name="source" visible="true"/>
        <command commandId="org.eclipse.ui.edit.text.contentAssist.proposals" label="Complete"/>
        <command commandId="org.eclipse.jdt.ui.edit.text.java.correction.assist.proposals" label="Quick Fix"/>
        <command commandId="org.otolith.ui.toggleComment"/>
        <command commandId="org.otolith.ui.format"/>
        <command commandId="org.otolith.ui.rename"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.eclipse.ui.main.toolbar?after=additions">
      <toolbar id="org.otolith.ui.toolbar">
        <command commandId="org.otolith.ui.openReport" mode="FORCE_TEXT"/>
      </toolbar>
    </menuContribution>
    <menuContribution locationURI="menu:help?after=additions">
      <command commandId="org.otolith.ui.welcome"/>
    </menuContribution>
  </extension>

  <!-- What Eclipse brings that means nothing in an assessment. -->
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.otolith.ui.assessment">
      <hiddenMenuItem id="org.eclipse.ui.file.import"/>
      <hiddenMenuItem id="org.eclipse.ui.file.export"/>
      <hiddenMenuItem id="org.eclipse.ui.file.openWorkspace"/>
      <hiddenMenuItem id="org.eclipse.ui.file.restartWorkbench"/>
      <hiddenMenuItem id="org.eclipse.ui.file.properties"/>
      <hiddenMenuItem id="org.eclipse.ui.edit.addBookmark"/>
      <hiddenMenuItem id="org.eclipse.ui.edit.addTask"/>
      <hiddenMenuItem id="org.eclipse.ui.edit.text.showInformation"/>
      <hiddenMenuItem id="org.eclipse.ui.navigate.goInto"/>
      <hiddenMenuItem id="goTo"/>
      <hiddenMenuItem id="converstLineDelimitersTo"/>
      <hiddenMenuItem id="org.eclipse.ui.project.properties"/>
      <hiddenMenuItem id="projectProperties"/>
      <hiddenMenuItem id="org.eclipse.ui.window.newWindow"/>
      <hiddenMenuItem id="org.eclipse.ui.help.helpContents"/>
      <hiddenMenuItem id="org.eclipse.ui.help.helpSearch"/>
      <hiddenMenuItem id="org.eclipse.ui.help.dynamicHelp"/>
      <hiddenMenuItem id="org.eclipse.ui.edit.text.toMultiSelection"/>
      <hiddenToolBarItem id="org.eclipse.ui.window.pinEditor"/>
    </perspectiveExtension>
  </extension>
  <extension point="org.eclipse.ui.activities">
    <activity id="org.otolith.ui.hidden" name="Programming tools">
      <!-- An Eclipse that Otolith was added to keeps them. -->
      <enabledWhen>
        <not><systemTest property="eclipse.product" value="org.otolith.ui.product"/></not>
      </enabledWhen>
    </activity>
    <activityPatternBinding activityId="org.otolith.ui.hidden" pattern="org\.eclipse\.team\.ui/.*"/>
    <activityPatternBinding activityId="org.otolith.ui.hidden" pattern="org\.eclipse\.compare/.*"/>
    <activityPatternBinding activityId="org.otolith.ui.hidden" pattern="org\.eclipse\.ui\.genericeditor/org\.eclipse\.ui\.genericeditor\.findReferences"/>
    <activityPatternBinding activityId="org.otolith.ui.hidden" pattern=".*/org\.eclipse\.e4\.ui\.importer\..*"/>
    <activityPatternBinding activityId="org.otolith.ui.hidden" pattern=".*/org\.eclipse\.ui\.wizards\.new\.project"/>
  </extension>
</plugin>
