@echo off
rem Runs kdemode. JAVA_HOME chooses the JVM, and JAVA_OPTS is passed to it.
setlocal DisableDelayedExpansion
for %%D in ("%~dp0..") do set "KDEMODE_HOME=%%~fD"

set "KDEMODE_JAVA=java.exe"
if defined JAVA_HOME set "KDEMODE_JAVA=%JAVA_HOME:"=%\bin\java.exe"

rem Otherwise a java.exe in the working directory would come before the one on the PATH.
set "NoDefaultCurrentDirectoryInExePath=1"

rem The JIT options apply unless the user's options contain a line of jit.conflicts.
set KDEMODE_JIT="@%KDEMODE_HOME%\lib\jit.options"
rem Without /i, findstr can miss a match when it is given several literal strings.
set | findstr /b /l /i "JAVA_OPTS= JDK_JAVA_OPTIONS= JAVA_TOOL_OPTIONS= _JAVA_OPTIONS=" | findstr /l /i /g:"%KDEMODE_HOME%\lib\jit.conflicts" >nul && set "KDEMODE_JIT="

"%KDEMODE_JAVA%" -Xlog:disable -XX:+DisplayVMOutputToStderr %KDEMODE_JIT% "-Dkdemode.plugins=%KDEMODE_HOME%\plugins" %JAVA_OPTS% -jar "%KDEMODE_HOME%\lib\kdemode.jar" %*
exit /b %ERRORLEVEL%
