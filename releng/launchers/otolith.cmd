@echo off
rem Runs Otolith from a package.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java"

"%JAVA%" -fullversion >nul 2>&1
if errorlevel 1 goto absent
rem Java 8 refuses this option, and later ones write "openjdk 17.0.15+6".
set "MAJOR=8"
for /f "tokens=2 delims=.+- " %%v in ('call "%JAVA%" --full-version 2^>nul') do set "MAJOR=%%v"
if %MAJOR% lss 17 goto old

"%JAVA%" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC "-Dotolith.ide=%~dp0ide" -cp "%~dp0lib\*" org.otolith.cli.internal.Main %*
exit /b %errorlevel%

:absent
set "FOUND=there is none on this computer"
if defined JAVA_HOME set "FOUND=there is none at JAVA_HOME"
goto refuse

:old
set "FOUND=this is Java %MAJOR%"

:refuse
echo otolith: error: Otolith needs Java 17 or later, and %FOUND%; install one, for example from https://adoptium.net, or set JAVA_HOME to its folder 1>&2
exit /b 1
