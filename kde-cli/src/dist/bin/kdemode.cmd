@echo off
rem Runs kdemode. JAVA_HOME chooses the JVM, and JAVA_OPTS is passed to it.
setlocal DisableDelayedExpansion
for %%D in ("%~dp0..") do set "KDEMODE_HOME=%%~fD"

set "KDEMODE_JAVA=java.exe"
if defined JAVA_HOME set "KDEMODE_JAVA=%JAVA_HOME:"=%\bin\java.exe"

rem Otherwise a java.exe in the working directory would come before the one on the PATH.
set "NoDefaultCurrentDirectoryInExePath=1"

"%KDEMODE_JAVA%" -Xlog:disable -XX:+DisplayVMOutputToStderr "@%KDEMODE_HOME%\lib\jit.options" "-Dkdemode.plugins=%KDEMODE_HOME%\plugins" %JAVA_OPTS% -jar "%KDEMODE_HOME%\lib\kdemode.jar" %*
exit /b %ERRORLEVEL%
