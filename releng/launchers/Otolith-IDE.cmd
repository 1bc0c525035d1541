@echo off
rem Opens the IDE from a double click, or on a folder that is dropped on this file.
title Otolith
echo Otolith is starting. This window closes with it.
call "%~dp0otolith.cmd" ide %*
if errorlevel 1 pause
